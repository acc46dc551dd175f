// A libFuzzer target for each reader that is our own code. EPGIF_FUZZ names the reader.

#include "classify/cubes/cube.hpp"
#include "common/npy.hpp"
#include "common/raw.hpp"
#include "images/codecs/codecs.hpp"
#include "images/images.hpp"
#include "metrics/models/mat_file.hpp"
#include "metrics/models/svm.hpp"
#include "storage/inflate.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>

#include <fstream>
#include <map>
#include <sstream>

namespace {

using namespace cv::epgif;

void readSavedFilter(const std::string& bytes)
{
    std::ofstream("fuzzed.yml", std::ios::binary) << bytes;
    const cv::Ptr<Filter> filter = loadFilter("fuzzed.yml");
    // What loads must also run, or be refused. Legal settings of the slow filters can take minutes.
    const auto guided = filter.dynamicCast<LocalLinearFilter>();
    cv::Mat result;
    if (guided && guided->getRadius() < 20)
        filter->apply(cv::noArray(), cv::Mat::eye(5, 6, CV_8UC3) * 200, result);
}

void readSvm(const std::string& bytes)
{
    const size_t split = bytes.find('#');
    const int classes = bytes.find("nr_class 2") == std::string::npos ? 3 : 2;
    SvmModel model;
    model.parseModel(bytes.substr(0, split), 2, classes);
    model.parseRanges(bytes.substr(split + 1), 2);
    const cv::Mat1d features(1, 2, 0.5);
    if (classes == 2)
        model.regress(features);
    else
        model.probabilities(features);
}

void readEnviHeader(const std::string& bytes)
{
    std::ofstream("fuzzed.hdr", std::ios::binary) << bytes;
    std::ofstream("fuzzed.img", std::ios::binary) << std::string(24, '\1');
    const sample::Cube cube = sample::openCube("fuzzed.hdr");
    cube.read({{}, cube.size});
}

/// The bytes follow a sound image, in the place of its last chunk.
void readPngChunks(const std::string& bytes)
{
    constexpr int kEndSize = 12;
    std::vector<uchar> image;
    cv::imencode(".png", cv::Mat::eye(2, 2, CV_8UC3), image);
    std::ofstream("fuzzed.png", std::ios::binary)
        << std::string(image.begin(), image.end() - kEndSize) << bytes;
    sample::readPicture("fuzzed.png");
}

/// Of these formats we read or edit the headers before a library does.
void readTiffOrNetpbm(const std::string& bytes)
{
    std::ofstream("fuzzed.img", std::ios::binary) << bytes;
    if (const sample::Format* format = sample::formatOfFile("fuzzed.img");
        format && sample::isAmong(format->name, "TIFF PFM PBM PGM PPM"))
        sample::readPicture("fuzzed.img");
}

void readBoxes(const std::string& bytes)
{
    sample::Picture picture{sample::Page(cv::Mat::eye(2, 2, CV_16UC4))}, other = picture;
    sample::applyJp2Headers(bytes, other, false);
    sample::applyHeifProperties(bytes, picture, "fuzzed");
}

using Reader = void (*)(const std::string& bytes, std::istream& file);

const std::map<std::string, Reader> kReaders = {
    {"params", [](const std::string& bytes, std::istream&) { readSavedFilter(bytes); }},
    {"svm", [](const std::string& bytes, std::istream&) { readSvm(bytes); }},
    {"mat", [](const std::string& bytes, std::istream&) { readMatVariable(bytes, "mu", 4); }},
    {"zlib", [](const std::string& bytes, std::istream&) { inflateZlib(bytes, 1 << 16); }},
    {"npy", [](const std::string&,
               std::istream& file) { sample::readRaw(file, sample::parseNpyHeader(file), CV_32F); }},
    {"envi", [](const std::string& bytes, std::istream&) { readEnviHeader(bytes); }},
    {"png", [](const std::string& bytes, std::istream&) { readPngChunks(bytes); }},
    {"headers", [](const std::string& bytes, std::istream&) { readTiffOrNetpbm(bytes); }},
    {"boxes", [](const std::string& bytes, std::istream&) { readBoxes(bytes); }}};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size)
{
    static const Reader reader = kReaders.at(std::getenv("EPGIF_FUZZ"));
    const std::string bytes(data, size);
    std::istringstream file(bytes);
    try
    {
        reader(bytes, file);
    }
    catch (const cv::Exception&)
    {
        return 0; // A refusal is the right answer to most inputs.
    }
    catch (const std::runtime_error&)
    {
        return 0;
    }
    return 0;
}
