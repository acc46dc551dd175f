// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// ROG: Cai, Xing and Xu, "Edge/Structure Preserving Smoothing via Relativity-of-Gaussian", 2017. Neighbours
// are tied weakly where the gradient is large at both of two Gaussian scales. That holds on an edge, but not
// in texture, whose gradients cancel at the coarser scale.

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "global/global_filter.hpp"
#include "image/span.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

constexpr Parameter kSigma1{"sigma1", Parameter::RealAbove, 0, 100};
constexpr Parameter kSigma2{"sigma2", Parameter::RealAbove, 0, 100};
constexpr float kLeastRelativity = 1e-5f;

Mat1f blurredWithZeros(const Mat1f& plane, double sigma)
{
    checkpoint();
    const int taps = static_cast<int>(std::lround(5 * sigma)) | 1;
    Mat1f blurred = newPlane(plane.size());
    const Mat kernel = getGaussianKernel(taps, sigma, CV_32F);
    sepFilter2D(plane, blurred, CV_32F, kernel, kernel, Point(-1, -1), 0, BORDER_CONSTANT);
    return blurred;
}

/// `offset` is a step to the right or down.
Mat1f forwardDifference(const Mat1d& plane, Point offset)
{
    Mat1f difference = zerosOf(plane.size());
    const Size linked = linkedArea(plane.size(), offset).size();
    for (int y = 0; y < linked.height; ++y)
        mapRow(
            linked.width, difference[y],
            [](double next, double own) { return static_cast<float>(next - own); },
            plane[y + offset.y] + offset.x, plane[y]);
    return difference;
}

/// `fine` and `coarse` are the standard deviations of the two scales, in pixels.
SmoothingSystem relativitySystem(const std::vector<Mat1d>& guide, double lambda, double fine, double coarse)
{
    PlanePool pool;
    const PlanePool::Scope reusing(pool);
    const Size size = guide[0].size();
    const Point offsets[2] = {{1, 0}, {0, 1}};
    Mat1f magnitudes = zerosOf(size), trends[2] = {zerosOf(size), zerosOf(size)};
    for (const Mat1d& plane : guide)
    {
        Mat1f differences[2];
        for (int axis = 0; axis < 2; ++axis)
        {
            differences[axis] = forwardDifference(plane, offsets[axis]);
            mapPlane(
                trends[axis], [](float sum, float trend) { return sum + std::abs(trend); }, trends[axis],
                blurredWithZeros(differences[axis], coarse));
        }
        magnitude(differences[0], differences[1], differences[0]);
        magnitudes += differences[0];
    }
    magnitudes = blurredWithZeros(magnitudes, fine);

    const auto weightOf = [strength = static_cast<float>(lambda),
                           share = static_cast<float>(1 / std::pow(guide.size(), 2))](float length,
                                                                                      float trend) {
        return strength / std::max(share * length * trend, kLeastRelativity);
    };
    SmoothingSystem system;
    for (int axis = 0; axis < 2; ++axis)
    {
        mapPlane(trends[axis], weightOf, magnitudes, trends[axis]);
        system.links.push_back({offsets[axis], blurredWithZeros(trends[axis], fine / 2)});
    }
    return system;
}

class ROGImpl final : public Global<ROG>
{
public:
    ROGImpl(double lambda, double sigma1, double sigma2)
        : Global("ROG", lambda, {{kSigma1, sigma1}, {kSigma2, sigma2}, kGuideRange})
    {
    }

    void setSigma1(double sigma) override { parameters_.set(kSigma1, sigma); }
    double getSigma1() const override { return parameters_.get(kSigma1); }
    void setSigma2(double sigma) override { parameters_.set(kSigma2, sigma); }
    double getSigma2() const override { return parameters_.get(kSigma2); }
    void setGuideRange(double range) override { parameters_.set(kGuideRange, range); }
    double getGuideRange() const override { return parameters_.get(kGuideRange); }

private:
    double guideRange() const override { return getGuideRange(); }

    /// Each round halves both scales. Every round but the last smooths the guide, from which the next round
    /// takes its weights.
    std::vector<Mat1d> smooth(const Inputs& inputs) const override
    {
        if (getGuideRange() == 0)
            warnIfMisfit(inputs.guide, inputs.guidesItself ? "the image" : "the guide");
        const std::vector<Mat1d> guide = inputs.guide.planes();
        std::vector<Mat1d> current = guide;
        for (int round = 0; round < getIterations(); ++round)
        {
            SmoothingSystem system = relativitySystem(current, getLambda(), std::ldexp(getSigma1(), -round),
                                                      std::ldexp(getSigma2(), -round));
            const bool onSource = round + 1 == getIterations() && !inputs.selfGuided;
            current = solveSmoothing(std::move(system), onSource ? inputs.source.planes() : guide, limits());
        }
        return current;
    }
};

} // namespace

Ptr<ROG> createROG(double lambda, double sigma1, double sigma2)
{
    return makePtr<ROGImpl>(lambda, sigma1, sigma2);
}

Ptr<ROG> ROG::create()
{
    return createROG();
}

void rogFilter(InputArray guide, InputArray src, OutputArray dst, double lambda, double sigma1, double sigma2,
               int dDepth)
{
    createROG(lambda, sigma1, sigma2)->apply(guide, src, dst, dDepth);
}

} // namespace cv::epgif
