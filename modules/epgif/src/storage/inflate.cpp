// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "storage/inflate.hpp"

#include "core/errors.hpp"

#include <algorithm>
#include <vector>

namespace cv::epgif {
namespace {

void requireIntact(bool intact)
{
    if (!intact)
        EPGIF_REFUSE("the compressed data is damaged or truncated");
}

class BitReader
{
public:
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    /// Reads `count` bits, the least significant first.
    unsigned take(int count)
    {
        requireIntact(position_ + count <= 8 * bytes_.size());
        unsigned value = 0;
        for (int i = 0; i < count; ++i, ++position_)
            value |= (static_cast<uchar>(bytes_[position_ / 8]) >> position_ % 8 & 1u) << i;
        return value;
    }

    bool atEnd() const { return position_ == 8 * bytes_.size(); }
    void alignToByte() { position_ = alignSize(position_, 8); }

private:
    std::string_view bytes_;
    size_t position_ = 0;
};

/// A canonical Huffman code: the codes of each length are consecutive, in the order of their symbols.
class PrefixCode
{
public:
    PrefixCode(const int* lengths, int count)
    {
        for (int symbol = 0; symbol < count; ++symbol)
            symbolsByLength_[lengths[symbol]].push_back(symbol);
    }

    int decode(BitReader& bits) const
    {
        size_t rank = 0; // Among the codes that are at least as long as what was read.
        for (int length = 1;; ++length)
        {
            requireIntact(length < 16);
            rank = 2 * rank + bits.take(1);
            if (rank < symbolsByLength_[length].size())
                return symbolsByLength_[length][rank];
            rank -= symbolsByLength_[length].size();
        }
    }

private:
    std::vector<int> symbolsByLength_[16];
};

/// The code lengths of a block: `literals` of them for literals and match lengths, and the rest for
/// distances.
struct BlockCodes
{
    std::vector<int> lengths;
    int literals;
};

BlockCodes fixedCodes()
{
    std::vector<int> lengths;
    for (const auto& [end, length] : {std::pair(144, 8), {256, 9}, {280, 7}, {288, 8}, {318, 5}})
        lengths.resize(end, length);
    return {lengths, 288};
}

BlockCodes dynamicCodes(BitReader& bits)
{
    constexpr int order[19] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    const unsigned literals = 257 + bits.take(5), total = literals + 1 + bits.take(5),
                   listed = 4 + bits.take(4);
    int headerLengths[19] = {};
    for (unsigned i = 0; i < listed; ++i)
        headerLengths[order[i]] = static_cast<int>(bits.take(3));
    const PrefixCode header(headerLengths, 19);
    std::vector<int> lengths;
    while (lengths.size() < total)
    {
        const int symbol = header.decode(bits);
        requireIntact(symbol != 16 || !lengths.empty());
        if (symbol < 16)
            lengths.push_back(symbol);
        else if (symbol == 16)
            lengths.resize(lengths.size() + 3 + bits.take(2), static_cast<int>(lengths.back()));
        else
            lengths.resize(lengths.size() + (symbol == 17 ? 3 + bits.take(3) : 11 + bits.take(7)), 0);
    }
    requireIntact(lengths.size() == total);
    return {lengths, static_cast<int>(literals)};
}

/// The value of a length or distance symbol, counted from the smallest. After the first two groups of `group`
/// symbols, each group takes one more extra bit from the stream (RFC 1951, 3.2.5).
size_t decodeWithExtraBits(int symbol, int group, BitReader& bits)
{
    const int extra = std::max(symbol / group - 1, 0);
    return symbol < group ? symbol
                          : (static_cast<size_t>(group + symbol % group) << extra) + bits.take(extra);
}

void inflateBlock(const BlockCodes& codes, BitReader& bits, size_t limit, std::string& out)
{
    const PrefixCode literals(codes.lengths.data(), codes.literals);
    const PrefixCode distances(&codes.lengths[codes.literals],
                               static_cast<int>(codes.lengths.size()) - codes.literals);
    for (int symbol = literals.decode(bits); symbol != 256 && out.size() <= limit;
         symbol = literals.decode(bits))
    {
        if (symbol < 256)
        {
            out += static_cast<char>(symbol);
            continue;
        }
        requireIntact(symbol <= 285);
        const size_t length = symbol == 285 ? 258 : 3 + decodeWithExtraBits(symbol - 257, 4, bits);
        const size_t distance = 1 + decodeWithExtraBits(distances.decode(bits), 2, bits);
        requireIntact(distance <= out.size());
        for (size_t i = 0; i < length; ++i)
            out += out[out.size() - distance];
    }
}

void copyStoredBlock(BitReader& bits, std::string& out)
{
    bits.alignToByte();
    const unsigned length = bits.take(16);
    requireIntact((length ^ bits.take(16)) == 0xFFFF);
    for (unsigned i = 0; i < length; ++i)
        out += static_cast<char>(bits.take(8));
}

unsigned adler32(const std::string& bytes)
{
    unsigned low = 1, high = 0;
    for (const char byte : bytes)
    {
        low = (low + static_cast<uchar>(byte)) % 65521;
        high = (high + low) % 65521;
    }
    return high << 16 | low;
}

unsigned crc32(std::string_view bytes)
{
    unsigned crc = ~0u;
    for (const char byte : bytes)
    {
        crc ^= static_cast<uchar>(byte);
        for (int bit = 0; bit < 8; ++bit)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320u : 0);
    }
    return ~crc;
}

void skipGzipHeader(BitReader& bits)
{
    enum Flag
    {
        kHeaderCrc = 2,
        kExtra = 4,
        kName = 8,
        kComment = 16
    };
    const auto skip = [&](unsigned bytes) {
        for (; bytes > 0; --bytes)
            bits.take(8);
    };
    requireIntact(bits.take(24) == 0x088B1F); // The signature, then deflate.
    const unsigned flags = bits.take(8);
    skip(6);
    if (flags & kExtra)
        skip(bits.take(16));
    for (const Flag text : {kName, kComment})
        for (bool more = flags & text; more;)
            more = bits.take(8) != 0;
    if (flags & kHeaderCrc)
        skip(2);
}

/// Appends one deflate stream to `out`.
void inflateStream(BitReader& bits, size_t limit, std::string& out)
{
    for (bool last = false; !last;)
    {
        last = bits.take(1);
        const unsigned kind = bits.take(2);
        requireIntact(kind < 3);
        if (kind == 0)
            copyStoredBlock(bits, out);
        else
            inflateBlock(kind == 1 ? fixedCodes() : dynamicCodes(bits), bits, limit, out);
        if (out.size() > limit)
            EPGIF_REFUSE("the compressed data expands to more than %zu bytes", limit);
    }
    bits.alignToByte();
}

} // namespace

std::string inflateGzip(std::string_view file, size_t limit)
{
    std::string out;
    for (BitReader bits(file); !bits.atEnd();)
    {
        const size_t start = out.size();
        skipGzipHeader(bits);
        inflateStream(bits, limit, out);
        requireIntact(bits.take(32) == crc32(std::string_view(out).substr(start)));
        requireIntact(bits.take(32) == out.size() - start);
    }
    return out;
}

std::string inflateZlib(std::string_view stream, size_t limit)
{
    BitReader bits(stream);
    requireIntact((bits.take(16) & 0x200F) == 8); // Deflate, without a preset dictionary.
    std::string out;
    inflateStream(bits, limit, out);
    unsigned checksum = 0;
    for (int i = 0; i < 4; ++i)
        checksum = checksum << 8 | bits.take(8);
    requireIntact(checksum == adler32(out));
    return out;
}

} // namespace cv::epgif
