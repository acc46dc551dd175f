#include "classify/refiners.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/text.hpp"

#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

#include <set>

namespace sample {
namespace {

constexpr int kRefinerRadius = 3;

#ifdef EPGIF_HAVE_XIMGPROC
/// ximgproc's joint bilateral filter or its normalised-convolution domain transform, as a Filter.
class XimgprocFilter : public cv::epgif::Filter
{
public:
    explicit XimgprocFilter(bool bilateral) : bilateral_(bilateral) {}

    void apply(cv::InputArray guide, cv::InputArray src, cv::OutputArray dst, int dDepth) const override
    {
        constexpr double spatial = 3, range = 0.1;
        std::vector<cv::Mat> planes;
        cv::split(src, planes);
        for (cv::Mat& plane : planes)
        {
            cv::Mat values, result;
            plane.convertTo(values, CV_32F);
            if (bilateral_)
                cv::ximgproc::jointBilateralFilter(guide, values, result, -1, range, spatial);
            else
                cv::ximgproc::dtFilter(guide, values, result, spatial, range, cv::ximgproc::DTF_NC, 3);
            result.convertTo(plane, dDepth < 0 ? src.depth() : dDepth);
        }
        cv::merge(planes, dst);
    }

private:
    bool bilateral_;
};
#endif

cv::Ptr<cv::epgif::Filter> refiningFilter(const std::string& name)
{
    if (name == "none")
        return nullptr;
    if (name == "bilateral" || name == "nc")
#ifdef EPGIF_HAVE_XIMGPROC
        return cv::makePtr<XimgprocFilter>(name == "bilateral");
#else
        SAMPLE_FAIL("the filter '%s' needs OpenCV's ximgproc module, which this build lacks", name.c_str());
#endif
    if (name == "epgif" || name == "epgif-fitted")
    {
        const auto filter = cv::epgif::createEPGIF(kRefinerRadius, 0.1);
        filter->setEdgeSlope(name == "epgif" ? cv::epgif::SLOPE_UNIT : cv::epgif::SLOPE_FITTED);
        return filter;
    }
    auto filter = cv::epgif::createFilter(name);
    if (const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>())
    {
        guided->setRadius(kRefinerRadius);
        guided->setLambda(0.001);
    }
    return filter;
}

} // namespace

Refiner::Refiner(std::string filterName)
    : name(std::move(filterName)),
      filter(extensionOf(name).empty() ? refiningFilter(lowerCase(name)) : cv::epgif::loadFilter(name))
{
}

cv::Mat1i Refiner::refine(const SpectralResult& spectral) const
{
    const cv::Mat absent = spectral.map == 0;
    cv::Mat1i map = spectral.map.clone();
    if (!filter)
        return map;
    if (cv::countNonZero(absent) == 0)
    {
        cv::epgif::refineLabels(spectral.guide, spectral.map, map, filter);
        return map;
    }
    // Pass one probability plane for each class in place of labels, so that a pixel without data (label 0)
    // votes for no class. The result is then an index into `classes`.
    const std::set<int> found(map.begin(), map.end());
    const std::vector<int> classes(std::next(found.begin()), found.end());
    if (classes.size() < 2)
        return map;
    std::vector<cv::Mat> votes(classes.size());
    std::transform(classes.begin(), classes.end(), votes.begin(),
                   [&](int label) -> cv::Mat { return map == label; });
    cv::epgif::refineLabels(spectral.guide, votes, map, filter);
    std::transform(map.begin(), map.end(), map.begin(), [&](int rank) { return classes[rank]; });
    return map.setTo(0, absent);
}

std::vector<std::string> comparedRefiners()
{
#ifdef EPGIF_HAVE_XIMGPROC
    return {"none", "bilateral", "gif", "nc", "epgif", "epgif-fitted"};
#else
    return {"none", "gif", "epgif", "epgif-fitted"};
#endif
}

} // namespace sample
