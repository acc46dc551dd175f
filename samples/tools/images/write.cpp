#include "common/progress.hpp"
#include "images/fit.hpp"
#include "images/images.hpp"
#include "images/side_files.hpp"

#include <filesystem>

namespace sample {
namespace {

/// Whether 32-bit floats hold the valid values exactly.
bool fitsFloats(const cv::Mat& values, const cv::Mat& valid)
{
    cv::Mat floats, again;
    values.convertTo(floats, CV_32F);
    floats.convertTo(again, values.depth());
    return cv::countNonZero(((again < values) | (again > values)) & valid) == 0;
}

} // namespace

Picture mapOf(const cv::Mat& values, const Page& page)
{
    Page map(values);
    map.geo = page.geo.locationOnly();
    return Picture(map);
}

void checkImageOutput(const Output& output)
{
    const PendingFile trial(output.name);
    formatOf(output);
}

int depthForValues(const Output& output, const cv::Mat& values, const cv::Mat& valid)
{
    const Format& format = formatOf(output);
    const int depth = values.depth(), stored = depthIn(format, depth);
    if (format.holds(kLossy) || (format.is("WebP") && output.quality.value_or(100) < 100) ||
        (stored != depth && (stored != CV_32F || !fitsFloats(values, valid))))
        SAMPLE_FAIL("%s: this format cannot keep the values of a %s map; try .tif%s", output.name.c_str(),
                    cv::depthToString(depth), depth == CV_8U || depth == CV_16U ? " or .png" : "");
    return stored;
}

void writePicture(const Output& output, Picture picture)
{
    const PendingFile file(output.name);
    const Target target{output, formatOf(output), file};
    const TemporaryPath sideFile(file.path() + ".aux.xml");
    const Activity activity(output.name, "writing");
    const bool besideIt = naming(output.name, [&] {
        fitToFormat(picture, target);
        const QuietLibraries quiet;
        target.format.save(picture, target);
        return writeGeoreferenceBeside(picture, target);
    });
    std::error_code absent;
    const bool isNew = !std::filesystem::exists(output.name, absent);
    file.commit();
    replaceSideFiles(output.name, sideFile.path(), isNew || besideIt);
}

void writeImage(const Output& output, const cv::Mat& image)
{
    writePicture(output, Picture(Page(image)));
}

} // namespace sample
