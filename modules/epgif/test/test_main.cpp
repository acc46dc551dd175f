// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// opencv_test_epgif. Its tests are the library's own, from test/ at the top of the repository: see
// in_tree.cmake.

#include "test_precomp.hpp"

CV_TEST_MAIN("")
