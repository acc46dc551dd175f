#include "reference/reference.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>

namespace reference {
namespace {

using cv::Mat1d;

Mat1d resized(const Mat1d& plane, cv::Size size, int interpolation = cv::INTER_LINEAR)
{
    Mat1d result;
    cv::resize(plane, result, size, 0, 0, interpolation);
    return result;
}

/// The enlarged model, applied to the full guide. Where that guide is missing, the nearest pixel of the small
/// guide stands in. If that is missing too, the small pixel's result is used.
Mat1d applied(const Fits& model, const Planes& guide, const Planes& smallGuide)
{
    const cv::Size size = guide[0].size(), small = smallGuide[0].size();
    const Mat1d intercept = resized(model.intercept, size);
    Planes slopes;
    for (const Mat1d& slope : model.slopes)
        slopes.push_back(resized(slope, size));
    return tabulate(size, [&](int y, int x) {
        const cv::Point nearest((2 * x + 1) * small.width / (2 * size.width),
                                (2 * y + 1) * small.height / (2 * size.height));
        double value = intercept(y, x);
        for (size_t i = 0; i < guide.size(); ++i)
        {
            const double steering = std::isnan(guide[i](y, x)) ? smallGuide[i](nearest) : guide[i](y, x);
            if (std::isnan(steering))
                return model.intercept(nearest);
            value += slopes[i](y, x) * steering;
        }
        return value;
    });
}

/// `result`, clamped between the enlarged local extremes of `small`. The extremes are taken within
/// `validReach` of a valid pixel, and within `holeReach` of a hole.
Mat1d bounded(const Mat1d& result, const Mat1d& small, int validReach, int holeReach)
{
    const auto extremes = [&](int y, int x) {
        return extremesAround(small, y, x, std::isnan(small(y, x)) ? holeReach : validReach);
    };
    const Mat1d lowest =
        resized(tabulate(small.size(), [&](int y, int x) { return extremes(y, x).first; }), result.size());
    const Mat1d highest =
        resized(tabulate(small.size(), [&](int y, int x) { return extremes(y, x).second; }), result.size());
    return tabulate(result.size(), [&](int y, int x) {
        return std::isnan(result(y, x)) ? NAN
                                        : std::fmin(std::fmax(result(y, x), lowest(y, x)), highest(y, x));
    });
}

} // namespace

cv::Mat shrunk(const cv::Mat& image, cv::Size size, int interpolation, Mat1d& weights)
{
    Planes planes = planesOf(image);
    Mat1d mass;
    for (Mat1d& plane : planes)
    {
        const Mat1d weight = tabulate(plane.size(), [&](int y, int x) {
            return std::isnan(plane(y, x)) ? 0 : (weights.empty() ? 1 : weights(y, x));
        });
        const Mat1d weighted = plane.setTo(0, weight == 0).mul(weight);
        mass = resized(weight, size, interpolation);
        plane = resized(weighted, size, interpolation);
        const cv::Mat missed = mass == 0;
        resized(weight, size, cv::INTER_AREA).copyTo(mass, missed);
        resized(weighted, size, cv::INTER_AREA).copyTo(plane, missed);
        plane /= mass;
    }
    weights = weights.empty() ? Mat1d() : mass;
    return merged(planes);
}

cv::Mat subsampled(const cv::Mat& guide, const cv::Mat& src, const cv::Mat& smallGuide,
                   const cv::Mat& smallSrc, const Options& o, bool color)
{
    Planes planes = planesOf(src);
    const Planes smallPlanes = planesOf(smallSrc);
    for (size_t c = 0; c < planes.size(); ++c)
    {
        const auto [steering, entry] = steeringOf(planesOf(smallGuide), c, planes.size(), color);
        const Fits model = averageWindows(steering, fitWindows(steering, smallPlanes[c], o, entry), o);
        const Mat1d result =
            applied(model, steeringOf(planesOf(guide), c, planes.size(), color).first, steering);
        const Mat1d fills = bounded(result, smallPlanes[c], 2 * o.radius, 2 * o.radius);
        planes[c] = tabulate(result.size(), [&](int y, int x) {
            return (std::isnan(planes[c](y, x)) ? fills : result)(y, x);
        });
    }
    return merged(planes);
}

cv::Mat upsampled(const cv::Mat& guide, const cv::Mat& smallGuide, const cv::Mat& src, const Options& o,
                  bool color)
{
    Planes planes = planesOf(src);
    for (size_t c = 0; c < planes.size(); ++c)
    {
        const auto steered = steeringOf(planesOf(smallGuide), c, planes.size(), color);
        const Planes& steering = steered.first;
        Fits model = averageWindows(steering, fitWindows(steering, planes[c], o, steered.second), o);
        model.intercept = tabulate(src.size(), [&](int y, int x) {
            double through = planes[c](y, x);
            for (size_t i = 0; i < steering.size(); ++i)
                through -= model.slopes[i](y, x) * steering[i](y, x);
            return std::isnan(planes[c](y, x)) ? model.intercept(y, x) : through;
        });
        const Mat1d result =
            applied(model, steeringOf(planesOf(guide), c, planes.size(), color).first, steering);
        planes[c] = bounded(result, planes[c], 1, 2 * o.radius);
    }
    return merged(planes);
}

} // namespace reference
