#pragma once

#include "images/picture.hpp"

/// Ways to look at a lazy page without holding it. Each `name` is the file's, for progress.
namespace sample {

/// A lazy page with the description and the windows of `page`, and pixels from `fill`, which reads `margin`
/// pixels around its area.
Page withFill(Page page, std::function<void(cv::Rect, Page&)> fill, int margin = 0);

/// Reads a lazy page until a window passes the test, and returns whether one did.
bool anyWindow(const Page& page, const std::string& name, const std::function<bool(const Page&)>& test);

/// A lazy page whose parts have their transparent pixels in Georeference::masked too. Without that, the alpha
/// of a wholly transparent window would pass for padding.
Page withAlphaAsMask(const Page& page, const std::string& name);

/// A mosaic of up to `cells` square patches from all over any page. They lie at multiples of `side`.
Page mosaicOf(const Page& page, cv::Size cells, int side);

} // namespace sample
