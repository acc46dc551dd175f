// epgif-compare: runs several filters on one image, and writes a contact sheet with a row for each filter and
// a table of PSNR, SSIM and time. The image is converted to sRGB, and results are compared as floats in [0,
// 1].

#include "common/files.hpp"
#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "common/sheet.hpp"
#include "common/table.hpp"
#include "images/images.hpp"

#include <opencv2/imgproc.hpp>

#include <iostream>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Runs several filters on an image and writes one sheet. For each it shows the result, the detail layer,
a crop around the strongest edge, and the luma across that edge. PSNR and SSIM are against the input, so they
tell how much a filter changes, not how good it is.

  epgif-compare photo.jpg -o sheet.png
  epgif-compare photo.jpg -o sheet.png --filters gif,epgif,tuned.yml --radius 16 --lambda 0.1 --csv scores.csv)";

const OptionGroup kOutput = outputOptions("the sheet", "comparison.png");
const OptionGroup kOptions{
    "Sheet",
    {{"filters", "LIST", "names or saved parameter files, with commas between them", "all"},
     {"radius", "PIXELS", "for the guided filters that are given by name"},
     {"lambda", "NUMBER", "for the guided filters that are given by name"},
     {"statistics", "NAME", "measured or typical, for the guided filters that are given by name"},
     {"width", "PIXELS", "the width of each picture on the sheet", "360"},
     {"csv", "FILE", "also write the scores to this file", "", true}}};

constexpr double kDetailGain = 4;
const cv::Size kCrop(72, 48);

std::vector<cv::Ptr<cv::epgif::Filter>> chosenFilters(const Arguments& arguments)
{
    std::vector<cv::Ptr<cv::epgif::Filter>> filters;
    for (const std::string& name :
         arguments.text("filters") == "all" ? cv::epgif::getFilterNames() : arguments.list("filters"))
    {
        const bool saved = !extensionOf(name).empty();
        filters.push_back(saved ? cv::epgif::loadFilter(name) : cv::epgif::createFilter(name));
        const auto guided = saved ? nullptr : filters.back().dynamicCast<cv::epgif::LocalLinearFilter>();
        if (guided && arguments.given("radius"))
            guided->setRadius(arguments.integer("radius", 0, INT_MAX));
        if (guided && arguments.given("lambda"))
            guided->setLambda(arguments.number("lambda"));
        if (guided && arguments.given("statistics"))
            guided->setStatisticsMode(arguments.choice("statistics", {"measured", "typical"}));
    }
    return filters;
}

/// Draws one row of the sheet for each result. All rows crop and plot the input's strongest edge. Images are
/// floats in [0, 1].
class RowPainter
{
public:
    RowPainter(const cv::Mat& unit, int width) : original_(unit), width_(width)
    {
        const cv::Size size(std::min(kCrop.width, unit.cols), std::min(kCrop.height, unit.rows));
        edge_ = strongestEdge(displayable(unit));
        crop_ = {{std::clamp(edge_.x - size.width / 2, 0, unit.cols - size.width),
                  std::clamp(edge_.y - size.height / 2, 0, unit.rows - size.height)},
                 size};
    }

    void paint(const std::string& name, const std::string& note, const cv::Mat& result)
    {
        const cv::Mat detail = kDetailGain * (original_ - result) + cv::Scalar::all(0.5);
        const cv::Mat zoom = fitted(displayable(result(crop_)), width_);
        cells_.push_back(captioned(fitted(displayable(result), width_), name + "  " + note));
        cells_.push_back(
            captioned(fitted(displayable(detail), width_), cv::format("detail x %g", kDetailGain)));
        cells_.push_back(captioned(zoom, cv::format("crop at (%d, %d)", crop_.x, crop_.y)));
        cells_.push_back(
            captioned(plot({profile("input", original_), profile(name, result)}, {width_, width_ * 2 / 3}),
                      cv::format("luma along row %d", edge_.y)));
    }

    cv::Mat sheet() const { return grid(cells_, 4); }

private:
    Curve profile(const std::string& name, const cv::Mat& image) const
    {
        cv::Mat row = image(cv::Rect(crop_.x, edge_.y, crop_.width, 1)).clone();
        if (row.channels() == 3)
            cv::cvtColor(row, row, cv::COLOR_BGR2GRAY);
        return curveOf(name, row, crop_.x);
    }

    cv::Mat original_;
    int width_;
    cv::Point edge_;
    cv::Rect crop_;
    std::vector<cv::Mat> cells_;
};

bool compare(const Arguments& arguments)
{
    const std::string& path = arguments.inputs(1, 1, "one image")[0];
    std::vector<std::string> inputs = savedFiltersIn(arguments, "filters");
    inputs.push_back(path);
    refuseOverwrites(arguments, inputs, {arguments.text("o")});
    Activity::avoidStandardOutput();
    const auto filters = chosenFilters(arguments);
    const cv::Mat image = visibleColorOf(readAsSrgb(path)), unit = rescaled(image, CV_32F);
    if (!cv::checkRange(unit))
        SAMPLE_FAIL("%s: has NaN or infinity, so results cannot be scored against it", path.c_str());
    const Output output(arguments.text("o"), arguments, ".png");
    checkImageOutput(output);

    RowPainter painter(unit, arguments.integer("width", 120, 4000));
    painter.paint("original", "", unit);
    const RangeNotes notes(path, " in a file that epgif-smooth --range auto --save-params writes");
    Table scores{{"filter", "psnr_db", "ssim", "time_ms"}};
    for (const auto& filter : filters)
    {
        cv::Mat result = cv::Mat::zeros(unit.size(), unit.type());
        const Activity activity(path, "filtering with " + shortName(*filter));
        cv::TickMeter clock;
        clock.start();
        filter->apply(cv::noArray(), image, result, CV_32F);
        clock.stop();
        result /= whiteLevel(image.depth());
        scores.push_back({shortName(*filter), cv::format("%.2f", cv::PSNR(result, unit, 1)),
                          cv::format("%.4f", cv::epgif::ssim(result, unit)),
                          cv::format("%.1f", clock.getTimeMilli())});
        painter.paint(shortName(*filter), scores.back()[1] + " dB, " + scores.back()[3] + " ms", result);
    }
    writeImage(output, painter.sheet());
    if (arguments.given("csv"))
        writeFile(arguments.text("csv"), toCsv(scores));
    std::cout << toMarkdown(scores) << "Engine: " << cv::epgif::getEngineName() << "\nWrote "
              << arguments.text("o") << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions}, compare);
}
