// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// GSF: Liu et al., "A Generalized Framework for Edge-Preserving and Structure-Preserving Image Smoothing",
// 2021. It puts truncated Huber penalties on the data term and on the smoothness term, and minimises them by
// iteratively reweighted least squares.

#include "core/parallel.hpp"
#include "global/global_filter.hpp"
#include "image/span.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif {
namespace {

constexpr Parameter kAlpha{"alpha", Parameter::Real, 0, 2};
constexpr Parameter kSmoothingRadius{"smoothingRadius", Parameter::Integer, 1, 32};
constexpr Parameter kStride{"stride", Parameter::Integer, 1, 64, 1};
constexpr Parameter kDataRadius{"dataRadius", Parameter::Integer, 0, 32, 0};
constexpr Parameter kSmoothingHuber{"smoothingHuber", Parameter::Real, 1e-6, 1e6, 1e-3};
constexpr Parameter kSmoothingTruncation{"smoothingTruncation", Parameter::Real, 1e-6, 1e6, 1};
constexpr Parameter kDataHuber{"dataHuber", Parameter::Real, 1e-6, 1e6, 1e-3};
constexpr Parameter kDataTruncation{"dataTruncation", Parameter::Real, 1e-6, 1e6, 1};

/// Added to a difference in the guide, in spans, before it is raised to the power -alpha.
constexpr double kDelta = 1e-3;
/// The weight beyond the truncation. It is not 0, so that the system stays solvable.
constexpr double kTruncatedWeight = 1e-7;
constexpr int64 kMostPairs = int64{1} << 30;

using Planes = std::vector<Mat1d>;

/// The least-squares weight that stands in for a truncated Huber penalty at a difference.
double huberWeight(double difference, double huber, double truncation)
{
    if (difference < huber)
        return 0.5 / huber;
    // The margin keeps rounding from truncating a difference of exactly the whole span.
    return difference <= truncation * (1 + 1e-9) ? 0.5 / difference : kTruncatedWeight;
}

/// The Gaussian of deviation `radius`, normalised over the whole square of that radius.
double proximity(Point offset, int radius)
{
    const Mat1d taps = getGaussianKernel(2 * radius + 1, radius, CV_64F);
    return taps(radius + offset.x) * taps(radius + offset.y);
}

/// The mean over the channels of |a(p) - b(q)|, divided by the span: the image's largest value less its
/// least.
double distance(const Planes& a, Point p, const Planes& b, Point q, double span)
{
    double total = 0;
    for (size_t c = 0; c < a.size(); ++c)
        total += std::abs(a[c](p) - b[c](q));
    return total / (span * static_cast<double>(a.size()));
}

/// Calls `visit(pixel)`, in parallel, for each pixel that has a neighbour at `offset`.
template <class Visit>
void forEachPair(Size size, Point offset, const Visit& visit)
{
    const Rect area = linkedArea(size, offset);
    forEachTask(area.height, [&](int y) {
        for (int x = 0; x < area.width; ++x)
            visit(area.tl() + Point(x, y));
    });
}

/// The span of an image over all its channels, in working units. It is taken from the pixels, because the
/// planes have a different origin in each channel.
double spanOfPixels(const Signal& signal)
{
    return spanOf(signal.pixels) / signal.range;
}

class GSFImpl final : public Global<GSF>
{
public:
    GSFImpl(double lambda, double alpha, int smoothingRadius)
        : Global("GSF", lambda,
                 {{kAlpha, alpha},
                  {kSmoothingRadius, smoothingRadius},
                  kStride,
                  kDataRadius,
                  kSmoothingHuber,
                  kSmoothingTruncation,
                  kDataHuber,
                  kDataTruncation})
    {
    }

    void setAlpha(double alpha) override { parameters_.set(kAlpha, alpha); }
    double getAlpha() const override { return parameters_.get(kAlpha); }
    void setSmoothingRadius(int radius) override { parameters_.set(kSmoothingRadius, radius); }
    int getSmoothingRadius() const override { return parameters_.getInt(kSmoothingRadius); }
    void setStride(int stride) override { parameters_.set(kStride, stride); }
    int getStride() const override { return parameters_.getInt(kStride); }
    void setDataRadius(int radius) override { parameters_.set(kDataRadius, radius); }
    int getDataRadius() const override { return parameters_.getInt(kDataRadius); }
    void setSmoothingHuber(double threshold) override { parameters_.set(kSmoothingHuber, threshold); }
    double getSmoothingHuber() const override { return parameters_.get(kSmoothingHuber); }
    void setSmoothingTruncation(double threshold) override
    {
        parameters_.set(kSmoothingTruncation, threshold);
    }
    double getSmoothingTruncation() const override { return parameters_.get(kSmoothingTruncation); }
    void setDataHuber(double threshold) override { parameters_.set(kDataHuber, threshold); }
    double getDataHuber() const override { return parameters_.get(kDataHuber); }
    void setDataTruncation(double threshold) override { parameters_.set(kDataTruncation, threshold); }
    double getDataTruncation() const override { return parameters_.get(kDataTruncation); }

private:
    /// The offsets of the smoothness term. Of two opposite offsets, only the later in raster order is listed.
    std::vector<Point> neighbours(Size size) const
    {
        const int radius = getSmoothingRadius(), stride = getStride();
        if (2 * radius % stride != 0)
            EPGIF_REFUSE("stride is %d; it must divide twice the smoothingRadius, %d", stride, radius);
        std::vector<Point> offsets;
        for (int y = -radius; y <= radius; y += stride)
            for (int x = -radius; x <= radius; x += stride)
                if ((y > 0 || (y == 0 && x > 0)) && !linkedArea(size, {x, y}).empty())
                    offsets.emplace_back(x, y);
        if (static_cast<int64>(offsets.size()) * size.area() > kMostPairs)
            EPGIF_REFUSE("smoothingRadius %d gives %.3g pairs of pixels at %dx%d; the limit is 2^30, so "
                         "raise the stride or lower the radius",
                         radius, static_cast<double>(offsets.size()) * size.area(), size.width, size.height);
        return offsets;
    }

    /// Fills in the fidelity, and returns the targets: the weighted mean of the source around each pixel.
    Planes dataTerm(const Planes& source, const Planes& current, double span, Mat1f& fidelity) const
    {
        const Size size = source[0].size();
        const int radius = getDataRadius();
        fidelity = Mat1f(size, 1.f);
        if (radius == 0 || size.area() == 1)
            return source;
        const double huber = getDataHuber(), truncation = getDataTruncation();
        Mat1d total(size, 0.0);
        Planes targets(source.size());
        for (Mat1d& target : targets)
            target = Mat1d(size, 0.0);
        for (Point offset(0, -radius); offset.y <= radius; ++offset.y)
            for (offset.x = -radius; offset.x <= radius; ++offset.x)
            {
                const double nearness = offset == Point() ? 0 : proximity(offset, radius);
                forEachPair(size, offset, [&](Point p) {
                    const double weight =
                        nearness *
                        huberWeight(distance(current, p, source, p + offset, span), huber, truncation);
                    total(p) += weight;
                    for (size_t c = 0; c < source.size(); ++c)
                        targets[c](p) += weight * source[c](p + offset);
                });
            }
        for (Mat1d& target : targets)
            target /= total;
        total.convertTo(fidelity, CV_32F);
        return targets;
    }

    Planes smooth(const Inputs& inputs) const override
    {
        const std::vector<Point> offsets = neighbours(inputs.size());
        const Planes source = inputs.source.planes(),
                     guide = inputs.selfGuided ? source : inputs.guide.planes();
        const double span = spanOfPixels(inputs.source),
                     guideSpan = inputs.selfGuided ? span : spanOfPixels(inputs.guide);
        const double huber = getSmoothingHuber(), truncation = getSmoothingTruncation();
        const auto alpha = static_cast<float>(getAlpha());
        Planes current = source;
        for (int round = 0; round < getIterations(); ++round)
        {
            SmoothingSystem system;
            const Planes targets = dataTerm(source, current, span, system.fidelity);
            for (const Point& offset : offsets)
            {
                const double strength = 2 * getLambda() * proximity(offset, getSmoothingRadius());
                Mat1f weight(inputs.size(), 0.f);
                forEachPair(inputs.size(), offset, [&](Point p) {
                    const auto edge =
                        static_cast<float>(distance(guide, p, guide, p + offset, guideSpan) + kDelta);
                    weight(p) = static_cast<float>(
                        strength * std::pow(edge, -alpha) *
                        huberWeight(distance(current, p, current, p + offset, span), huber, truncation));
                });
                system.links.push_back({offset, weight});
            }
            current = solveSmoothing(system, targets, limits());
        }
        return current;
    }
};

} // namespace

Ptr<GSF> createGSF(double lambda, double alpha, int smoothingRadius)
{
    return makePtr<GSFImpl>(lambda, alpha, smoothingRadius);
}

Ptr<GSF> GSF::create()
{
    return createGSF();
}

void gsfFilter(InputArray guide, InputArray src, OutputArray dst, double lambda, double alpha,
               int smoothingRadius, int dDepth)
{
    createGSF(lambda, alpha, smoothingRadius)->apply(guide, src, dst, dDepth);
}

} // namespace cv::epgif
