// ENVI: a text header beside a file of raw numbers. GDAL reads it, but guesses where the header is unclear
// and pads data that is too short, so the header and the data's size are checked here.

#include "geo/envi.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/raw.hpp"
#include "common/side_names.hpp"
#include "common/text.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <cstring>
#include <filesystem>

namespace sample {
namespace {

namespace fs = std::filesystem;

Dataset openUnchecked(const std::string& path)
{
    // checkLayout() checks the size, with a better message.
    const CPLConfigOptionSetter unchecked("RAW_CHECK_FILE_SIZE", "NO", false);
    try
    {
        return openDataset(path, "ENVI");
    }
    catch (const std::runtime_error& error)
    {
        if (std::strstr(error.what(), "overflow") || std::strstr(error.what(), "data model limitation"))
            SAMPLE_FAIL("is too large: a line of it has more than 2^31 bytes");
        throw;
    }
}

class Header
{
public:
    explicit Header(Dataset dataset) : dataset_(std::move(dataset)) {}

    /// The value of a key. Throws if the key is missing and there is no `fallback`.
    std::string text(const std::string& key, const char* fallback = nullptr) const
    {
        std::string name = key;
        std::replace(name.begin(), name.end(), ' ', '_');
        const char* value = GDALGetMetadataItem(dataset_.get(), name.c_str(), "ENVI");
        if (!value && !fallback)
            SAMPLE_FAIL("the header has no '%s'", key.c_str());
        return value ? value : fallback;
    }

    uint64_t count(const char* key, const char* fallback = nullptr) const
    {
        return parseCount(text(key, fallback), key);
    }

private:
    Dataset dataset_;
};

void checkLayout(const Header& header, uint64_t valueBytes, uint64_t fileSize)
{
    if (header.text("file compression", "0") != "0")
        SAMPLE_FAIL("the data is compressed; gunzip it and remove 'file compression'");
    const uint64_t lines = header.count("lines"), samples = header.count("samples"),
                   bands = header.count("bands");
    checkRasterShape(lines, samples, bands);
    if (const uint64_t type = header.count("data type"); type == 6 || type == 9)
        SAMPLE_FAIL("data type is %s, which is complex; the numbers must be real",
                    header.text("data type").c_str());
    if (valueBytes > 1 && header.count("byte order") > 1)
        SAMPLE_FAIL("byte order is %s; it must be 0 or 1", header.text("byte order").c_str());
    if (bands > 1 && !isAmong(lowerCase(header.text("interleave")), "bsq bil bip"))
        SAMPLE_FAIL("interleave is '%.20s'; it must be bsq, bil or bip", header.text("interleave").c_str());

    if (const std::string ignored = header.text("data ignore value", "0");
        CPLGetValueType(ignored.c_str()) == CPL_VALUE_STRING &&
        !isAmong(lowerCase(ignored), "nan -nan inf -inf"))
        SAMPLE_FAIL("data ignore value is '%.40s'; it must be one number, with a point for decimals",
                    ignored.c_str());

    // Some writers pad the data, which is allowed. But padding as large as another line, sample or band means
    // that a count in the header is wrong.
    const uint64_t needed = lines * samples * bands * valueBytes,
                   present = fileSize - std::min(header.count("header offset", "0"), fileSize);
    if (present < needed || present - needed >= needed / std::max({lines, samples, bands}))
        SAMPLE_FAIL("%s: it has %ju bytes, but %ju lines, %ju samples and %ju bands take %ju",
                    present < needed ? "the data is truncated" : "the data is larger than its header says",
                    uintmax_t{present}, uintmax_t{lines}, uintmax_t{samples}, uintmax_t{bands},
                    uintmax_t{needed});
}

} // namespace

bool isEnvi(const std::string& path)
{
    const EnviFiles files = enviFilesOf(path);
    // EHdr is GDAL's driver for another kind of .hdr.
    return files.header == path || (!files.header.empty() && isAmong(driverFor(path), "none ENVI EHdr"));
}

Dataset openEnvi(const std::string& path)
{
    const auto [header, data] = enviFilesOf(path);
    if (data.empty())
        SAMPLE_FAIL("there is no data file beside the header; give its path instead");
    // GDAL looks for the header beside the data, so the cleaned header goes beside a temporary link to the
    // data.
    const TemporaryPath link(temporaryName("")), plain(link.path() + ".hdr");
    fs::create_symlink(localFile(data), link.path());
    writeFile(plain.path(), plainEnviHeader(header));
    Dataset dataset = openUnchecked(link.path());
    checkLayout(Header(dataset), GDALGetDataTypeSizeBytes(typeOfBand(dataset, 1)), fs::file_size(data));
    return dataset;
}

std::vector<int> goodBands(const Dataset& dataset)
{
    const Header header(dataset);
    std::string list = header.text("bbl", "");
    std::replace_if(
        list.begin(), list.end(), [](char c) { return c == '{' || c == '}' || c == ','; }, ' ');
    std::istringstream marks(list);
    std::vector<int> good;
    int count = 0;
    for (double mark = 0; marks >> mark;)
        if (++count, mark != 0)
            good.push_back(count);
    if (!marks.eof() || (count > 0 && static_cast<uint64_t>(count) != header.count("bands")))
        SAMPLE_FAIL("bbl has %d numbers, but there are %s bands", count, header.text("bands").c_str());
    if (count > 0 && good.empty())
        SAMPLE_FAIL("bbl marks every band as bad");
    return good;
}

} // namespace sample
