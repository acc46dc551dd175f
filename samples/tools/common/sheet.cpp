#include "common/sheet.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace sample {
namespace {

/// In pixels: the space between pictures, and the height of a line of text.
constexpr int kGap = 6, kLine = 18;
const cv::Scalar kPaper = cv::Scalar::all(255), kInk = cv::Scalar::all(30);

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const cv::Scalar kCurveColours[] = {{160, 160, 160}, {178, 114, 0},   {0, 159, 230}, {115, 158, 0},
                                    {0, 94, 213},    {167, 121, 204}, {233, 180, 86}};

void drawText(cv::Mat& canvas, const std::string& text, cv::Point at, double size,
              const cv::Scalar& colour = kInk)
{
    cv::putText(canvas, text, at, cv::FONT_HERSHEY_SIMPLEX, size, colour, 1, cv::LINE_AA);
}

} // namespace

cv::Mat captioned(const cv::Mat& picture, const std::string& text)
{
    cv::Mat canvas;
    cv::copyMakeBorder(picture, canvas, kLine + kGap, 0, 0, 0, cv::BORDER_CONSTANT | cv::BORDER_ISOLATED,
                       kPaper);
    const int natural = cv::getTextSize(text, cv::FONT_HERSHEY_SIMPLEX, 1, 1, nullptr).width;
    drawText(canvas, text, {2, kLine - 1}, std::min(0.5, (picture.cols - 4.0) / natural));
    return canvas;
}

cv::Mat grid(const std::vector<cv::Mat>& pictures, int columns)
{
    const int count = static_cast<int>(pictures.size());
    int width = 0;
    std::vector<int> tops(cv::divUp(count, columns) + 1, kGap);
    for (int i = 0; i < count; ++i)
    {
        width = std::max(width, pictures[i].cols + kGap);
        tops[i / columns + 1] = std::max(tops[i / columns + 1], tops[i / columns] + pictures[i].rows + kGap);
    }
    cv::Mat sheet(tops.back(), kGap + std::min(columns, count) * width, CV_8UC3, kPaper);
    for (int i = 0; i < count; ++i)
        pictures[i].copyTo(
            sheet(cv::Rect({kGap + i % columns * width, tops[i / columns]}, pictures[i].size())));
    return sheet;
}

cv::Mat fitted(const cv::Mat& picture, int width)
{
    const int height =
        std::clamp(cvRound(static_cast<double>(picture.rows) * width / picture.cols), 1, 4 * width);
    cv::Mat result;
    cv::resize(picture, result, {width, height}, 0, 0,
               width < picture.cols ? cv::INTER_AREA : cv::INTER_NEAREST);
    return result;
}

Curve curveOf(const std::string& name, const cv::Mat& row, int first)
{
    Curve curve{name, {}};
    for (const double value : cv::Mat1d(row))
        curve.points.emplace_back(first++, value);
    return curve;
}

cv::Mat plot(const std::vector<Curve>& curves, cv::Size size)
{
    cv::Point2d low(HUGE_VAL, HUGE_VAL), high = -low;
    for (const Curve& curve : curves)
        for (const cv::Point2d& p : curve.points)
        {
            low = {std::min(low.x, p.x), std::min(low.y, p.y)};
            high = {std::max(high.x, p.x), std::max(high.y, p.y)};
        }
    cv::Mat canvas(size, CV_8UC3, kPaper);
    const cv::Rect area(42, kLine + kGap, size.width - 42 - kGap, size.height - 2 * kLine - kGap);
    cv::rectangle(canvas, area, cv::Scalar::all(215));
    drawText(canvas, cv::format("%.3g", high.y), {2, area.y + 10}, 0.4);
    drawText(canvas, cv::format("%.3g", low.y), {2, area.br().y}, 0.4);
    drawText(canvas, cv::format("%.4g", low.x), {area.x, size.height - 4}, 0.4);
    drawText(canvas, cv::format("%.4g", high.x), {area.br().x - 34, size.height - 4}, 0.4);

    // Fractional bits of the points, for sub-pixel lines.
    constexpr int shift = 4;
    int legend = area.x;
    for (size_t i = 0; i < curves.size(); ++i)
    {
        const cv::Scalar& colour = kCurveColours[i % std::size(kCurveColours)];
        std::vector<cv::Point> path;
        for (const cv::Point2d& p : curves[i].points)
            path.emplace_back(
                cv::Point2d(area.x + area.width * (p.x - low.x) / std::max(high.x - low.x, 1e-12),
                            area.br().y - area.height * (p.y - low.y) / std::max(high.y - low.y, 1e-12)) *
                (1 << shift));
        cv::polylines(canvas, path, false, colour, size.width > 500 ? 2 : 1, cv::LINE_AA, shift);
        drawText(canvas, curves[i].name, {legend, kLine - 2}, 0.45, colour);
        legend += cv::getTextSize(curves[i].name, cv::FONT_HERSHEY_SIMPLEX, 0.45, 1, nullptr).width + 14;
    }
    return canvas;
}

cv::Point strongestEdge(const cv::Mat& picture)
{
    cv::Mat grey, slope;
    cv::cvtColor(picture, grey, cv::COLOR_BGR2GRAY);
    cv::GaussianBlur(grey, grey, {}, 3);
    cv::Sobel(grey, slope, CV_16S, 1, 0);
    cv::Point where;
    cv::minMaxLoc(cv::abs(slope), nullptr, nullptr, nullptr, &where);
    return where;
}

} // namespace sample
