#pragma once

#include "common/output.hpp"
#include "images/picture.hpp"

/// The optional steps between the fusion and its file.
namespace sample {

/// Takes the fused floats, and `shadows` as cv::epgif::enhancePhoto() does. `wraps` joins the left edge to
/// the right.
cv::Mat withShadowsLifted(const cv::Mat& fused, double shadows, bool linear, bool wraps);

/// Converts a page of floats to 8, 16 or 32 bits. 16 means half floats if the output holds only floats.
void setBits(Page& page, int bits, const Output& output);

} // namespace sample
