#include "images/picture.hpp"

#include "images/formats.hpp"

namespace sample {

Page Page::part(cv::Rect area) const
{
    Page part = *this;
    part.lazy.reset();
    if (lazy)
    {
        lazy->fill(area, part);
        part.geo.holdMask(area);
        return part;
    }
    part.pixels = pixels(area);
    for (cv::Mat& band : part.bands)
        band = band(area);
    if (!geo.masked.empty())
        part.geo.masked = geo.masked(area);
    return part;
}

Page Page::whole() const
{
    if (!lazy)
        return *this;
    checkImageSize(size().width, size().height, pixels.channels() + static_cast<int64_t>(bands.size()));
    return part({{}, size()});
}

} // namespace sample
