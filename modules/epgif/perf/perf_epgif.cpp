// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// opencv_perf_epgif: one timing of each filter and application, for OpenCV's own tools to compare between
// builds. The benchmarks beside other libraries are in perf/ at the top of the repository.

#include "perf_precomp.hpp"

namespace opencv_test {
namespace {

using namespace perf;

/// Smooth shading with sharp edges, since the time of a matte or a fusion depends on the content.
Mat scene(Size size, int type)
{
    Mat coarse(9, 16, CV_8UC(CV_MAT_CN(type))), shading, patches, image;
    RNG(1).fill(coarse, RNG::UNIFORM, 0, 256);
    resize(coarse, shading, size, 0, 0, INTER_CUBIC);
    resize(coarse, patches, size, 0, 0, INTER_NEAREST);
    Mat(shading / 2 + patches / 2).convertTo(image, type, CV_MAT_DEPTH(type) == CV_32F ? 1.0 / 255 : 1);
    return image;
}

using Filters = TestBaseWithParam<tuple<String, MatType>>;

PERF_TEST_P(Filters, apply, Combine(ValuesIn(epgif::getFilterNames()), Values(CV_8UC1, CV_8UC3, CV_32FC1)))
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(get<0>(GetParam()));
    const Mat src = scene(szVGA, get<1>(GetParam()));
    Mat dst;
    TEST_CYCLE() filter->apply(noArray(), src, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST(Applications, enhanceDetail)
{
    const Mat photo = scene(sz1080p, CV_8UC3);
    Mat dst;
    TEST_CYCLE() epgif::enhanceDetail(photo, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST(Applications, fusion)
{
    const Mat photo = scene(sz1080p, CV_8UC3);
    const std::vector<Mat> frames{photo / 2, photo, photo * 2};
    Mat dst;
    TEST_CYCLE() epgif::createExposureFusion()->process(frames, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST(Applications, refineMatte)
{
    const Mat photo = scene(sz1080p, CV_8UC3), mask = scene({256, 144}, CV_8UC1) > 128;
    Mat alpha;
    TEST_CYCLE() epgif::refineMatte(photo, mask, alpha);
    SANITY_CHECK_NOTHING();
}

PERF_TEST(Applications, refineDepth)
{
    const Mat photo = scene(sz1080p, CV_8UC3), depth = scene({240, 135}, CV_32FC1);
    Mat dst;
    TEST_CYCLE() epgif::refineDepth(photo, depth, dst);
    SANITY_CHECK_NOTHING();
}

} // namespace
} // namespace opencv_test
