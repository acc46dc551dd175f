#include "images/fit.hpp"
#include "images/images.hpp"

namespace sample {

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

int depthForValues(const Output& output, int depth)
{
    const Format& format = formatOf(output);
    const int stored = depthIn(format, depth);
    if (format.holds(kLossy) || (format.is("WebP") && output.quality.value_or(100) < 100) ||
        (stored != depth && stored != CV_32F))
        SAMPLE_FAIL("%s: this format cannot keep the values of a %s map; try .tif%s", output.name.c_str(),
                    cv::depthToString(depth), depth == CV_8U || depth == CV_16U ? " or .png" : "");
    return stored;
}

void writePicture(const Output& output, Picture picture)
{
    const PendingFile file(output.name);
    const Target target{output, formatOf(output), file};
    naming(output.name, [&] {
        fitToFormat(picture, target);
        const QuietLibraries quiet;
        target.format.save(picture, target);
    });
    file.commit();
}

void writeImage(const Output& output, const cv::Mat& image)
{
    writePicture(output, Picture(Page(image)));
}

} // namespace sample
