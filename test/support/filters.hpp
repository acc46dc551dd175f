#pragma once

#include "reference/reference.hpp"
#include "support/checks.hpp"
#include "support/engines.hpp"
#include "support/images.hpp"

#include <opencv2/epgif.hpp>

namespace support {

inline const std::vector<std::string> kBoxFilters{"gif", "wgif", "ggif", "epgif", "wagif", "iwgif"};
inline const std::vector<std::string> kGuidedFilters{"gif",   "wgif",  "ggif",   "epgif",
                                                     "wagif", "iwgif", "skwgif", "anisgf"};

/// The module's filter with the parameters of a reference.
cv::Ptr<cv::epgif::LocalLinearFilter> makeFilter(const reference::Options& options);

cv::Mat filtered(const cv::epgif::Filter& filter, cv::InputArray guide, cv::InputArray src, int dDepth = -1);

/// The result as CV_64F, over the nominal range of an 8U, 16U or float source.
cv::Mat filteredUnit(const cv::epgif::Filter& filter, const cv::Mat& guide, const cv::Mat& src);

bool isAmong(const std::vector<std::string>& names, const std::string& name);

/// A test that runs for each of some filter names, with cv::useOptimized() on and off. It fails unless the
/// engine that belongs to that ran, and no other.
class OnEachEngine : public testing::TestWithParam<std::tuple<std::string, bool>>
{
protected:
    OnEachEngine();

    const std::string& name() const { return std::get<0>(GetParam()); }
    cv::Ptr<cv::epgif::LocalLinearFilter> guided(int radius, double lambda) const
    {
        return makeFilter({name(), radius, lambda});
    }

    /// For a test with values that the streaming engine leaves to the other.
    void expectBothEngines();

private:
    OnEngine engine_{std::get<1>(GetParam()) ? kStreaming : kBoxFilter};
};

std::string describeEngineCase(const testing::TestParamInfo<std::tuple<std::string, bool>>& info);

/// Gives a suite, which is an alias of OnEachEngine, its filter names.
#define EPGIF_TEST_ON_EACH_ENGINE(Suite, names)                                                              \
    INSTANTIATE_TEST_SUITE_P(, Suite, testing::Combine(testing::ValuesIn(names), testing::Bool()),           \
                             support::describeEngineCase)

} // namespace support
