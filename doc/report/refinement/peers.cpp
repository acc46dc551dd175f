#include "report/refinement/peers.hpp"

#include "image/nearest.hpp"
#include "report/tools.hpp"

#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

#include <array>
#include <cmath>
#include <mutex>
#include <set>
#include <utility>

namespace report {
namespace {

using namespace cv;

/// For each parameter, how many times its start is multiplied by its factor.
using Steps = std::array<int, 2>;

struct Setting
{
    Steps steps;
    bool spreads = false; ///< Whether depth is interpolated by spreadPoints().
    double contrast = 0;  ///< The gain of a matte around 1/2. It is 0 for depth, which gets no gain or clamp.
    double error = HUGE_VAL;
};

int radiusOf(double parameter)
{
    return std::max(cvRound(parameter), 1);
}

/// Filters the valid values, each at the centre of its cell, and divides by their filtered weights.
Mat1f spreadPoints(const Given& given, const std::function<Mat1f(const Mat1f&)>& filter)
{
    const int factor = given.photo.cols / given.map.cols;
    Mat1f values = Mat1f::zeros(given.photo.size()), weights = values.clone(),
          result = plainlyEnlarged(given);
    given.map.forEach([&](const float& value, const int* at) {
        const Point pixel(at[1] * factor + factor / 2, at[0] * factor + factor / 2);
        values(pixel) = value;
        weights(pixel) = given.valid(at[0], at[1]) ? 1 : 0;
    });
    weights = filter(weights);
    Mat1f(filter(values) / weights).copyTo(result, weights > 1e-20);
    return result;
}

double parameterOf(const Peer& peer, const Setting& setting, int i)
{
    return peer.starts[i] * std::pow(peer.factors[i], setting.steps[i]);
}

Mat1f filteredBy(const Peer& peer, const Setting& setting, const Given& given)
{
    const auto filter = [&](const Mat1f& plane) -> Mat1f {
        Mat result;
        peer.filter(given.photo, plane, result, parameterOf(peer, setting, 0), parameterOf(peer, setting, 1));
        return result;
    };
    return setting.spreads ? spreadPoints(given, filter) : filter(plainlyEnlarged(given));
}

Mat1f withContrast(const Mat1f& result, double contrast)
{
    return contrast == 0 ? result : Mat1f(min(max(Mat((result - 0.5) * contrast + 0.5), 0), 1));
}

/// `setting` with its best contrast, and its total error over the inputs.
Setting tried(const Peer& peer, Setting setting, const std::vector<Given>& inputs, Measure error)
{
    const std::vector<double> contrasts =
        inputs[0].valid.empty() ? std::vector{1.0, 1.05, 1.1, 1.2, 1.4, 1.8, 2.6, 4.0, 7.0, 15.0}
                                : std::vector{0.0};
    std::vector<double> totals(contrasts.size());
    for (const Given& given : inputs)
    {
        const Mat1f result = filteredBy(peer, setting, given);
        for (size_t i = 0; i < contrasts.size(); ++i)
            totals[i] += error(withContrast(result, contrasts[i]), given.truth);
    }
    const auto best = std::min_element(totals.begin(), totals.end());
    return {setting.steps, setting.spreads, contrasts[best - totals.begin()], *best};
}

/// Steps each parameter in turn, in either direction, while that lowers the error by 0.2% or more.
Setting bestSetting(const Peer& peer, bool spreads, const std::vector<Given>& inputs, Measure error)
{
    constexpr int kMostSteps = 8, kMostWindowSteps = 3;
    constexpr double kWorthwhile = 0.998;
    Setting best = tried(peer, {{0, 0}, spreads}, inputs, error);
    std::set<Steps> seen{best.steps};
    for (Steps before{kMostSteps + 1}; std::exchange(before, best.steps) != best.steps;)
        for (int i = 0; i < 2; ++i)
            for (const int direction : {1, -1})
                for (Setting next = best; std::abs(next.steps[i] += direction) <= kMostSteps &&
                                          (peer.constantTime || next.steps[0] <= kMostWindowSteps) &&
                                          seen.insert(next.steps).second;)
                {
                    next = tried(peer, next, inputs, error);
                    if (!(next.error < kWorthwhile * best.error))
                        break;
                    best = next;
                }
    return best;
}

} // namespace

Mat1f plainlyEnlarged(const Given& given)
{
    const Mat filled =
        given.valid.empty() ? Mat(given.map) : epgif::filledFromNearest(given.map, given.valid);
    return resized(filled, given.photo.size(), INTER_LINEAR);
}

std::vector<Peer> peers()
{
    const double root2 = std::sqrt(2.0);
    return {
#ifdef EPGIF_HAVE_XIMGPROC
        {"guided",
         "r %.0f, eps %.3g",
         {4, 16},
         {root2, 4},
         false,
         true,
         [](const Mat& photo, const Mat1f& src, Mat& dst, double radius, double eps) {
             ximgproc::guidedFilter(photo, src, dst, radiusOf(radius), eps);
         }},
        {"global smoother",
         "lambda %.3g, sigma %.3g",
         {16, 8},
         {2, root2},
         true,
         true,
         [](const Mat& photo, const Mat1f& src, Mat& dst, double lambda, double sigma) {
             ximgproc::fastGlobalSmootherFilter(photo, src, dst, lambda, sigma);
         }},
        {"joint bilateral",
         "space %.3g, colour %.3g",
         {2 * root2, 16},
         {root2, root2},
         true,
         false,
         [](const Mat& photo, const Mat1f& src, Mat& dst, double space, double color) {
             Mat joint;
             photo.convertTo(joint, CV_32F);
             ximgproc::jointBilateralFilter(joint, src, dst, 2 * radiusOf(1.5 * space) + 1, color, space);
         }},
        {"weighted median",
         "r %.0f, sigma %.3g",
         {8, 16},
         {root2, root2},
         false,
         false,
         [](const Mat& photo, const Mat1f& src, Mat& dst, double radius, double sigma) {
             theRNG() = RNG(1);            // The filter clusters the colours at random.
             static std::mutex oneAtATime; // It corrupts memory if two threads call it.
             const std::lock_guard lock(oneAtATime);
             ximgproc::weightedMedianFilter(photo, src, dst, radiusOf(radius), sigma);
         }},
#endif
        {"EPGIF, fitted slope",
         "r %.0f, lambda %.3g",
         {4, 1e-3},
         {root2, 4},
         false,
         true,
         [](const Mat& photo, const Mat1f& src, Mat& dst, double radius, double lambda) {
             const Guided filter = guided("epgif-fitted", radiusOf(radius), lambda);
             filter->setGuideMode(epgif::GUIDE_COLOR);
             filter->setSourceRange(norm(src, NORM_INF));
             filter->apply(photo, src, dst);
         }}};
}

Tuned tuned(const Peer& peer, const std::vector<Given>& inputs, Measure error)
{
    const bool masks = inputs[0].valid.empty();
    const Setting plain = bestSetting(peer, false, inputs, error);
    const Setting spread = !masks && peer.takesWeights ? bestSetting(peer, true, inputs, error) : plain;
    const Setting best = spread.error < plain.error ? spread : plain;
    return {[=](const Given& given) { return withContrast(filteredBy(peer, best, given), best.contrast); },
            format(peer.setting.c_str(), parameterOf(peer, best, 0), parameterOf(peer, best, 1)) +
                (masks          ? format(", x%g", best.contrast)
                 : best.spreads ? ", points"
                                : "")};
}

} // namespace report
