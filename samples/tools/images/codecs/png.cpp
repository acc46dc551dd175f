// PNG. libvips decodes and encodes the pixels. This file reads and writes the chunks that libvips ignores.

#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

#include <zlib.h>

namespace sample {
namespace {

/// kChunkFrame is the bytes around a chunk's data: its length, type and CRC.
constexpr size_t kPngSignatureSize = 8, kChunkFrame = 12;
constexpr double kInchesPerMetre = 1 / 0.0254;

struct Chunk
{
    std::string type;
    std::string_view data, whole;
};

/// The big-endian 32-bit word at byte 4 * `index`.
uint32_t wordAt(std::string_view bytes, size_t index)
{
    return static_cast<uint32_t>(bigEndianAt(bytes, 4 * index, 4));
}

/// The chunks up to IEND. Throws if the file is cut before the end of its pixels; a later cut is tolerated.
std::vector<Chunk> chunksOf(std::string_view file)
{
    std::vector<Chunk> chunks;
    bool hasPixels = false;
    for (file.remove_prefix(std::min(kPngSignatureSize, file.size()));
         chunks.empty() || chunks.back().type != "IEND";)
    {
        const size_t size = wordAt(file, 0);
        if (file.size() < size + kChunkFrame)
        {
            if (!hasPixels || (file.size() >= 8 && file.substr(4, 4) == "IDAT"))
                SAMPLE_FAIL("the PNG file is truncated");
            break;
        }
        chunks.push_back(
            {std::string(file.substr(4, 4)), file.substr(8, size), file.substr(0, size + kChunkFrame)});
        hasPixels |= chunks.back().type == "IDAT";
        file.remove_prefix(size + kChunkFrame);
    }
    return chunks;
}

std::string makeChunk(const std::string& type, const std::string& data)
{
    const std::string body = type + data;
    return bytesOfWord(data.size()) + body +
           bytesOfWord(crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

std::string textChunk(const std::string& keyword, const std::string& text)
{
    return makeChunk("iTXt", keyword + std::string(5, '\0') + text);
}

/// PNG has no chunk for IPTC. This is ImageMagick's convention, which other programs follow.
std::string iptcChunk(const std::string& iptc)
{
    std::string text =
        std::string("Raw profile type iptc") + '\0' + cv::format("\niptc\n%8zu\n", iptc.size());
    for (const char byte : iptc)
        text += cv::format("%02x", static_cast<unsigned char>(byte));
    return makeChunk("tEXt", text + "\n");
}

/// The ICC profile that gAMA and cHRM amount to. Empty if they are close to sRGB's, which many programs write
/// into every file.
std::string impliedProfile(Model model, std::string_view gamma, std::string_view chromaticities)
{
    constexpr double kUnit = 1e5;
    const double power = gamma.size() == 4 && wordAt(gamma, 0) > 0 ? kUnit / wordAt(gamma, 0) : 2.2;
    Primaries primaries = kSrgbPrimaries;
    for (size_t i = 0; i < primaries.size() && chromaticities.size() == 32; ++i)
        primaries[i] = {wordAt(chromaticities, 2 * i) / kUnit, wordAt(chromaticities, 2 * i + 1) / kUnit};
    return areSrgbPrimaries(primaries) && std::abs(power - 2.2) < 0.03 ? ""
                                                                       : makeProfile(model, primaries, power);
}

void readColorChunks(const std::vector<Chunk>& chunks, Picture& picture)
{
    Page& page = picture.pages[0];
    std::map<std::string, std::string_view> found;
    for (const Chunk& chunk : chunks)
        if (isAmong(chunk.type, "gAMA cHRM sRGB cICP mDCV cLLI") &&
            found.emplace(chunk.type, chunk.data).second)
            picture.png.color += chunk.whole;
    picture.png.profileIsImplied = page.profile.empty();
    if (const std::string_view codes = found["cICP"]; page.profile.empty() && codes.size() == 4)
    {
        const auto profile = profileOfCodePoints(page.model, codes[0], codes[1]);
        page.profile = profile.value_or("");
        if (!profile)
            picture.extras.push_back({"such colour space as this PNG's, which may be one of HDR", "PNG"});
    }
    else if (page.profile.empty() && !found.count("sRGB"))
        page.profile = impliedProfile(page.model, found["gAMA"], found["cHRM"]);
    picture.png.profile = page.profile;
}

void readOtherChunk(const Chunk& chunk, Picture& picture, const std::string& name)
{
    if (chunk.type == "pHYs" && chunk.data.size() == 9 && chunk.data[8] == 1)
        picture.pages[0].dpi = cv::Vec2d(wordAt(chunk.data, 0), wordAt(chunk.data, 1)) / kInchesPerMetre;
    else if (isAmong(chunk.type, "pHYs oFFs pCAL sCAL"))
        picture.png.others += chunk.whole;
    else if (chunk.type == "acTL")
        noteOnlyFirstFrameRead(name, "libvips does not decode an animated PNG");
    else if (isAmong(chunk.type, "tEXt zTXt iTXt"))
    {
        const std::string keyword(chunk.data.substr(0, chunk.data.find('\0')));
        // Skip XMP, which Metadata holds, and ImageMagick's copies of the other metadata.
        if (keyword == "XML:com.adobe.xmp" || startsWith(keyword, "Raw profile type") ||
            startsWith(keyword, "exif:"))
            return;
        picture.png.others += chunk.whole;
        if (keyword != "Software" && keyword.find(':') == std::string::npos) // Programs add those themselves.
            picture.extras.push_back({"texts of a PNG", "PNG"});
    }
}

std::string metadataChunks(const Picture& picture)
{
    const Metadata& metadata = picture.metadata;
    const cv::Vec2d density = picture.pages[0].dpi * kInchesPerMetre;
    std::string chunks = picture.png.others;
    if (density[0] > 0 && chunks.find("pHYs") == std::string::npos)
        chunks +=
            makeChunk("pHYs", bytesOfWord(cvRound(density[0])) + bytesOfWord(cvRound(density[1])) + '\1');
    if (!metadata.exif.empty())
        chunks += makeChunk("eXIf", metadata.exif);
    if (!metadata.xmp.empty())
        chunks += textChunk("XML:com.adobe.xmp", metadata.xmp);
    if (!metadata.iptc.empty())
        chunks += iptcChunk(metadata.iptc);
    if (!metadata.comment.empty())
        chunks += textChunk("Comment", metadata.comment);
    return chunks;
}

} // namespace

Picture loadPng(const Source& source)
{
    const std::string file = readBytes(source.name);
    if (constexpr size_t kHeaderEnd = 24; file.size() >= kHeaderEnd)
        checkImageSize(wordAt(file, 4), wordAt(file, 5), 1);
    const std::vector<Chunk> chunks = chunksOf(file);
    Picture picture = loadWithVips(source);
    readColorChunks(chunks, picture);
    for (const Chunk& chunk : chunks)
        readOtherChunk(chunk, picture, source.name);
    declareEnd(picture, file, chunks.back().whole.data() + chunks.back().whole.size() - file.data());
    return picture;
}

void savePng(const Picture& picture, const Target& target)
{
    const std::string plain = encodeWithVips(picture, target);
    const bool sameColors = picture.pages[0].profile == picture.png.profile;
    std::string file = plain.substr(0, kPngSignatureSize);
    for (const Chunk& chunk : chunksOf(plain))
    {
        if (isAmong(chunk.type, "IHDR IDAT IEND") ||
            (chunk.type == "iCCP" && !(sameColors && picture.png.profileIsImplied)))
            file += chunk.whole;
        if (chunk.type == "IHDR")
            file += (sameColors ? picture.png.color : "") + metadataChunks(picture);
    }
    target.file.write(file);
    checkWritten(picture.pages[0], target);
}

} // namespace sample
