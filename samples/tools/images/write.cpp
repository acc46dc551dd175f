#include "common/progress.hpp"
#include "images/fit.hpp"
#include "images/images.hpp"
#include "images/side_files.hpp"

namespace sample {
namespace {

/// The most that a valid value changes in a 32-bit float.
double errorInFloats(const cv::Mat& values, const cv::Mat& valid)
{
    cv::Mat exact, rounded;
    values.convertTo(exact, CV_64F);
    values.convertTo(rounded, CV_32F);
    rounded.convertTo(rounded, CV_64F);
    return cv::norm(exact, rounded, cv::NORM_INF, valid & (cv::abs(exact) <= DBL_MAX));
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
    // Whole numbers must stay exact. Fractions in doubles may be rounded.
    const double error = stored == CV_32F && depth != CV_32F ? errorInFloats(values, valid) : 0;
    if (format.holds(kLossy) || (format.is("WebP") && output.quality.value_or(100) < 100) ||
        (stored != depth && (stored != CV_32F || error >= 1)))
        SAMPLE_FAIL("%s: this format cannot keep the values of a %s map; try .tif%s", output.name.c_str(),
                    cv::depthToString(depth), depth == CV_8U || depth == CV_16U ? " or .png" : "");
    if (error > 0)
        note(output.name, "the values are rounded to 32-bit floats; TIFF would keep them");
    return stored;
}

void writePicture(const Output& output, Picture picture)
{
    const PendingRaster file(output.name);
    const Target target{output, formatOf(output), file};
    std::optional<Activity> activity;
    if (!picture.pages[0].lazy || !target.format.holds(kAnyRaster)) // Windows show their own progress.
        activity.emplace(output.name, "writing");
    const bool besideIt = naming(output.name, [&] {
        fitToFormat(picture, target);
        const QuietLibraries quiet;
        target.format.save(picture, target);
        return writeGeoreferenceBeside(picture, target);
    });
    // If the input is replaced, a world file that could not be read is all that is left of its location.
    const Georeference& geo = picture.pages[0].geo;
    const bool isUnread = geo.isInSideFiles && !geo.isLocated;
    file.commitWithSideFiles(besideIt || isUnread);
}

void writeImage(const Output& output, const cv::Mat& image)
{
    writePicture(output, Picture(Page(image)));
}

} // namespace sample
