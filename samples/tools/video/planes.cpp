#include "video/planes.hpp"

#include "common/pixels.hpp"

#include <opencv2/imgproc.hpp>

extern "C" {
#include <libavutil/csp.h>
}

#include <utility>

namespace sample {

cv::Mat fieldOf(const cv::Mat& image, int fields, int field)
{
    if (image.empty() || fields == 1)
        return image;
    return {image.rows / fields, image.cols, image.type(), image.data + field * image.step,
            fields * image.step};
}

Planes::Planes(const AVFrame& frame, int fields, int field)
    : format_(describe(frame.format)), chromaStep_(1 << format_.log2_chroma_w, 1 << format_.log2_chroma_h),
      isFullRange_(frame.color_range == AVCOL_RANGE_JPEG || isRgb() ||
                   (format_.nb_components == 1 && frame.color_range != AVCOL_RANGE_MPEG)),
      matrix_(frame.colorspace != AVCOL_SPC_RGB && av_csp_luma_coeffs_from_avcsp(frame.colorspace)
                  ? frame.colorspace
                  : assumedMatrix(frame))
{
    for (int i = 0; i < format_.nb_components; ++i)
    {
        const cv::Size step = i == 1 || i == 2 ? chromaStep() : cv::Size(1, 1);
        const int plane = format_.comp[i].plane;
        const cv::Mat whole(cv::divUp(frame.height, step.height), cv::divUp(frame.width, step.width),
                            format_.comp[i].depth > 8 ? CV_16U : CV_8U, frame.data[plane],
                            frame.linesize[plane]);
        components.push_back(fieldOf(whole, fields, field));
    }
}

cv::Vec2d Planes::limits(size_t component) const
{
    const int depth = format_.comp[0].depth;
    return isFullRange_ || component == 3 ? cv::Vec2d(0, (1 << depth) - 1)
                                          : cv::Vec2d(16, component ? 240 : 235) * (1 << (depth - 8));
}

cv::Matx34d Planes::toBgr() const
{
    if (isRgb())
        return cv::Matx34d(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0) *
               (whiteLevel(components[0].depth()) / limits(0)[1]);
    const AVLumaCoefficients& weights = *av_csp_luma_coeffs_from_avcsp(matrix_);
    const double r = av_q2d(weights.cr), g = av_q2d(weights.cg), b = av_q2d(weights.cb);
    const cv::Matx33d fromUnit(1, 2 * (1 - b), 0, 1, -2 * b * (1 - b) / g, -2 * r * (1 - r) / g, 1, 0,
                               2 * (1 - r));
    const double black = limits(0)[0], luma = 1 / (limits(0)[1] - black),
                 chroma = 1 / (limits(1)[1] - limits(1)[0]);
    const double neutral = 1 << (format_.comp[0].depth - 1);
    const cv::Matx34d toUnit(luma, 0, 0, -black * luma, 0, chroma, 0, -neutral * chroma, 0, 0, chroma,
                             -neutral * chroma);
    return whiteLevel(components[0].depth()) * fromUnit * toUnit;
}

cv::Mat Planes::shrunkToChroma(const cv::Mat& plane) const
{
    const cv::Size size = components[1].size(),
                   whole(size.width * chromaStep_.width, size.height * chromaStep_.height);
    cv::Mat padded, shrunk;
    if (plane.size() != whole)
        cv::copyMakeBorder(plane, padded, 0, whole.height - plane.rows, 0, whole.width - plane.cols,
                           cv::BORDER_REPLICATE);
    cv::resize(padded.empty() ? plane : padded, shrunk, size, 0, 0, cv::INTER_AREA);
    return shrunk;
}

Planes Planes::atChromaSize() const
{
    Planes small = *this;
    small.components[0] = shrunkToChroma(components[0]);
    small.chromaStep_ = {1, 1};
    return small;
}

cv::Mat Planes::image() const
{
    std::vector<cv::Mat> planes(components.begin(),
                                components.begin() + std::min<ptrdiff_t>(3, format_.nb_components));
    const double white = whiteLevel(planes[0].depth());
    cv::Mat image;
    if (planes.size() == 1)
        return (planes[0] - limits(0)[0]) * (white / (limits(0)[1] - limits(0)[0]));
    if (chromaStep_.area() > 1)
        for (const int i : {1, 2}) // Nearest neighbour, which shrunkToChroma() undoes exactly.
        {
            cv::resize(components[i], image, {}, chromaStep().width, chromaStep().height, cv::INTER_NEAREST);
            planes[i] = std::exchange(image, {})({{}, planes[0].size()});
        }
    cv::merge(planes, image);
    cv::transform(image, image, toBgr());
    if (hasAlpha())
        cv::merge(std::vector<cv::Mat>{image.clone(), components[3] * (white / limits(3)[1])}, image);
    return image;
}

void Planes::applyChange(const cv::Mat& before, const cv::Mat& after)
{
    cv::Mat difference;
    cv::subtract(colorOf(after), colorOf(before), difference, cv::noArray(), CV_32F);
    if (difference.channels() == 1)
        difference *= (limits(0)[1] - limits(0)[0]) / whiteLevel(before.depth());
    else
        cv::transform(difference, difference, toBgr().get_minor<3, 3>(0, 0).inv());
    std::vector<cv::Mat> changes;
    cv::split(difference, changes);
    for (size_t i = 0; i < changes.size(); ++i)
    {
        const cv::Mat& step = changes[i];
        cv::Mat values;
        cv::add(components[i], step.size() == components[i].size() ? step : shrunkToChroma(step), values,
                cv::noArray(), components[i].depth());
        set(i, values);
    }
}

void Planes::replace(const cv::Mat& image)
{
    for (size_t i = 0; i < components.size(); ++i)
        components[i] = (i == 1 || i == 2) && !isRgb() ? 1 << (format_.comp[0].depth - 1) : limits(i)[0];
    applyChange(cv::Mat::zeros(image.size(), image.type()), image);
    if (hasAlpha())
        alphaOf(image).convertTo(components[3], -1, limits(3)[1] / whiteLevel(image.depth()));
}

void Planes::set(size_t component, const cv::Mat& values)
{
    cv::Mat& plane = components[component];
    const cv::Mat lowest = cv::min(plane, limits(component)[0]),
                  highest = cv::max(plane, limits(component)[1]);
    cv::max(values, lowest, plane);
    cv::min(plane, highest, plane);
}

} // namespace sample
