// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Stands in for GoogleTest's header. OpenCV's ts module holds an older GoogleTest, which lacks two macros.

#include "test_precomp.hpp"

#ifndef INSTANTIATE_TEST_SUITE_P
#define INSTANTIATE_TEST_SUITE_P INSTANTIATE_TEST_CASE_P
#endif

#ifndef GTEST_SKIP
/// Takes the reason that follows GTEST_SKIP(), and skips the test in OpenCV's way.
struct SkipReason
{
    void operator<<(const char* reason) const { throw cvtest::SkipTestException(reason); }
};
#define GTEST_SKIP() SkipReason()
#endif
