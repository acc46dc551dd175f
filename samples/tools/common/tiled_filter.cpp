#include "common/tiled_filter.hpp"

#include "common/filter_options.hpp"

#include <iostream>
#include <numeric>

namespace sample {

std::string obstacleToWindows(const cv::Ptr<cv::epgif::Filter>& filter, cv::Size size)
{
    const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>();
    if (!guided)
        return "this method needs all pixels at once";
    const double exact = 1 / guided->getScale(), step = std::round(exact);
    if (std::abs(step - exact) > 1e-9 || std::fmod(size.width, step) != 0 ||
        std::fmod(size.height, step) != 0)
        return "1 / scale does not divide its sides";
    return "";
}

void noteHeldWhole(const std::string& name, const std::string& reason)
{
    std::cout << name << ": is held in memory whole, since " << reason << std::endl;
}

bool needsSums(const cv::Ptr<cv::epgif::Filter>& filter)
{
    if (!measuresStatistics(filter))
        return false;
    // A filter without statistics, such as GIF, keeps nothing when it is frozen.
    const auto trial = copyOf(*filter).dynamicCast<cv::epgif::LocalLinearFilter>();
    trial->setRadius(std::min(trial->getRadius(), 1));
    trial->freezeStatistics(cv::Mat1b::zeros(1, 1));
    return trial->hasFrozenStatistics();
}

void Surroundings::cover(const cv::epgif::Filter& filter)
{
    const auto& guided = dynamic_cast<const cv::epgif::LocalLinearFilter&>(filter);
    step = std::lcm(step, cvRound(1 / guided.getScale()));
    margin = std::max(margin, guided.getTileMargin());
}

cv::Rect Surroundings::of(cv::Rect window, cv::Size size) const
{
    const auto before = [&](int start) { return std::max(start - margin, 0) / step * step; };
    const auto after = [&](int end, int side) {
        return std::min(cv::divUp(end + margin, step) * step, side);
    };
    return {cv::Point(before(window.x), before(window.y)),
            cv::Point(after(window.br().x, size.width), after(window.br().y, size.height))};
}

} // namespace sample
