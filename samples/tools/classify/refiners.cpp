#include "classify/refiners.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/text.hpp"

#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

namespace sample {
namespace {

#ifdef EPGIF_HAVE_XIMGPROC
/// ximgproc's joint bilateral filter or its normalised-convolution domain transform, as a Filter.
class XimgprocFilter : public cv::epgif::Filter
{
public:
    XimgprocFilter(bool bilateral, const Method& method) : bilateral_(bilateral), method_(method) {}

    void apply(cv::InputArray guide, cv::InputArray src, cv::OutputArray dst, int dDepth) const override
    {
        const double spatial = method_.radius, range = method_.rangeSigma;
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
    Method method_;
};
#endif

cv::Ptr<cv::epgif::Filter> refiningFilter(const std::string& name, const Method& method)
{
    if (name == "none")
        return nullptr;
    if (name == "bilateral" || name == "nc")
#ifdef EPGIF_HAVE_XIMGPROC
        return cv::makePtr<XimgprocFilter>(name == "bilateral", method);
#else
        SAMPLE_FAIL("the filter '%s' needs OpenCV's ximgproc module, which this build lacks", name.c_str());
#endif
    if (name == "epgif" || name == "epgif-fitted")
    {
        const auto filter = cv::epgif::createEPGIF(method.radius, method.epgifLambda);
        filter->setEdgeSlope(name == "epgif" ? cv::epgif::SLOPE_UNIT : cv::epgif::SLOPE_FITTED);
        return filter;
    }
    auto filter = cv::epgif::createFilter(name);
    if (const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>())
    {
        guided->setRadius(method.radius);
        guided->setLambda(method.lambda);
    }
    return filter;
}

} // namespace

cv::Ptr<cv::epgif::Filter> refinerNamed(const std::string& name, const Method& method)
{
    return extensionOf(name).empty() ? refiningFilter(lowerCase(name), method) : cv::epgif::loadFilter(name);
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
