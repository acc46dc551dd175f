// Saves inputs with the results of C++ and of the float64 reference, for the tests of the Python bindings.
// usage: cpp_results RESULTS_FILE [FILTER_FILE...]. It applies each filter file that exists, and saves a
// frozen filter to each that does not.

#include "support/filters.hpp"

#include <filesystem>

namespace {

using namespace cv;

void writeReferences(FileStorage& file, const Mat& photo, const Mat& grey)
{
    const Mat unit = support::toUnit(photo), other = support::toUnit(grey);
    for (const std::string& name : support::kGuidedFilters)
    {
        reference::Options options{name, 3, 0.02};
        file << "reference_" + name << reference::guided(unit, unit, options);
        options.fittedSlope = true;
        file << "reference_joint_" + name << reference::guided(other, unit, options);
    }
    const Mat corner = unit(Rect(0, 0, 14, 12));
    file << "reference_rog" << reference::rog(corner, corner, 0.01, 1, 3, 1);
    file << "reference_gsf" << reference::gsf(corner, corner, {});
}

void writeResults(FileStorage& file, const Mat& guide, const Mat& src, const Mat& grey)
{
    Mat labels, result, alpha;
    extractChannel(guide / 100, labels, 1);
    const Mat small = support::photo("camera.png", CV_32F, guide.size() / 4);
    file << "labels" << labels << "small" << small;
    const auto write = [&](const char* name) { file << name << std::exchange(result, Mat()); };
    epgif::createEPGIF(8, 0.01)->apply(guide, src, result), write("smooth");
    epgif::createWGIF()->apply(guide, grey, result), write("by_luma");
    epgif::createExposureFusion()->process(std::vector<Mat>{guide, src}, result), write("fused");
    epgif::refineLabels(guide, labels, result), write("refined");
    epgif::enhanceDetail(guide, result), write("enhanced");
    epgif::enhanceLumaDetail(guide, result), write("enhanced_luma");
    epgif::enhancePhoto(guide, result, 1, 0.5), write("enhanced_photo");
    epgif::guidedUpsample(guide, small, result), write("upsampled");
    epgif::refineDepth(guide, small, result), write("depth");
    epgif::guidedFilter(guide, src, result, 4, 300), write("drop_in");
    epgif::refineMatte(guide, labels > 0, alpha);
    epgif::estimateForeground(guide, alpha, result), write("foreground");
    file << "matte" << alpha;
}

} // namespace

int main(int argc, char** argv)
{
    CV_Assert(argc >= 2);
    const Mat guide = support::photo("coffee.png", CV_8UC3, {64, 48}), src = guide / 3;
    const Mat grey = support::photo("camera.png", CV_8U, guide.size());
    FileStorage file(argv[1], FileStorage::WRITE);
    file << "engine" << epgif::getEngineName() << "guide" << guide << "src" << src << "grey" << grey;
    writeResults(file, guide, src, grey);
    writeReferences(file, guide, grey);
    for (int i = 2; i < argc; ++i)
    {
        if (!std::filesystem::exists(argv[i]))
        {
            const auto filter = epgif::createEPGIF(5, 0.1);
            filter->freezeStatistics(src);
            filter->save(argv[i]);
        }
        file << format("filter_%d", i - 2)
             << support::filtered(*epgif::loadFilter(argv[i]), noArray(), guide, CV_32F);
    }
}
