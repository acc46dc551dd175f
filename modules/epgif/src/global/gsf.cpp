// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// GSF: Liu et al., "A Generalized Framework for Edge-Preserving and Structure-Preserving Image Smoothing",
// 2021. It puts truncated Huber penalties on the data term and on the smoothness term, and minimises them by
// iteratively reweighted least squares.

#include "core/pages.hpp"
#include "core/planes.hpp"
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
    // The margin keeps rounding from truncating a difference of exactly the whole span.
    const double weight = 0.5 / std::max(difference, huber);
    return difference < huber || difference <= truncation * (1 + 1e-9) ? weight : kTruncatedWeight;
}

/// The Gaussian of deviation `radius`, normalised over the whole square of that radius.
double proximity(Point offset, int radius)
{
    const Mat1d taps = getGaussianKernel(2 * radius + 1, radius, CV_64F);
    return taps(radius + offset.x) * taps(radius + offset.y);
}

/// For the pixels p of row `y` that have a neighbour at `offset`: the mean over the channels of
/// |a(p) - b(p + offset)|, divided by the span, which is the image's largest value less its least.
std::vector<double> distances(const Planes& a, const Planes& b, int y, Point offset, double span)
{
    const Rect area = linkedArea(a[0].size(), offset);
    const double unit = span * static_cast<double>(a.size());
    std::vector<double> row(area.width);
    for (size_t c = 0; c < a.size(); ++c)
        mapRow(
            area.width, row.data(), [](double total, double u, double v) { return total + std::abs(u - v); },
            row.data(), a[c][y] + area.x, b[c][y + offset.y] + area.x + offset.x);
    mapRow(
        area.width, row.data(), [=](double total) { return total / unit; }, row.data());
    return row;
}

/// Calls `visit(y, columns)`, in parallel, for the pixels of each row that have a neighbour at `offset`.
template <class Visit>
void forEachLinkedRow(Size size, Point offset, const Visit& visit)
{
    const Rect area = linkedArea(size, offset);
    forEachTask(area.height, [&](int i) { visit(area.y + i, Range(area.x, area.br().x)); });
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

    /// Fills in the fidelity, unless that is 1, and returns the targets: the weighted mean of the source
    /// around each pixel.
    Planes dataTerm(const Planes& source, const Planes& current, double span, Mat1f& fidelity) const
    {
        const Size size = source[0].size();
        const int radius = getDataRadius();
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
                forEachLinkedRow(size, offset, [&](int y, Range columns) {
                    const std::vector<double> differences = distances(current, source, y, offset, span);
                    for (Point p(columns.start, y); p.x < columns.end; ++p.x)
                    {
                        const double weight =
                            nearness * huberWeight(differences[p.x - columns.start], huber, truncation);
                        total(p) += weight;
                        for (size_t c = 0; c < source.size(); ++c)
                            targets[c](p) += weight * source[c](p + offset);
                    }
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
        const double alpha = getAlpha();
        Planes current = source;
        for (int round = 0; round < getIterations(); ++round)
        {
            SmoothingSystem system;
            const Planes targets = dataTerm(source, current, span, system.fidelity);
            for (const Point& offset : offsets)
            {
                const double strength = 2 * getLambda() * proximity(offset, getSmoothingRadius());
                Mat1f weight = newPlane(inputs.size());
                forEachLinkedRow(inputs.size(), offset, [&](int y, Range columns) {
                    const std::vector<double> edges = distances(guide, guide, y, offset, guideSpan),
                                              differences =
                                                  round == 0 && inputs.selfGuided
                                                      ? edges
                                                      : distances(current, current, y, offset, span);
                    Mat1f row = weight.row(y).colRange(columns);
                    mapRow(
                        row.cols, row[0], [](double edge) { return static_cast<float>(edge + kDelta); },
                        edges.data());
                    pow(row, -alpha, row);
                    mapRow(
                        row.cols, row[0],
                        [=](float spared, double difference) {
                            return static_cast<float>(strength * spared *
                                                      huberWeight(difference, huber, truncation));
                        },
                        row[0], differences.data());
                });
                system.links.push_back({offset, weight});
            }
            current = solveSmoothing(std::move(system), targets, limits());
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
