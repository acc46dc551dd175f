import numpy as np
import pytest
from epgif import ximgproc
from numpy.testing import assert_allclose, assert_array_equal


def test_keywords_and_dst(photo, grey):
    expected = ximgproc.guidedFilter(guide=photo, src=grey, radius=4, eps=300, dDepth=5, scale=0.5)
    assert (expected.shape, expected.dtype) == (grey.shape, np.float32)
    filter = ximgproc.createGuidedFilter(guide=photo, radius=4, eps=300, scale=0.5)
    photo[...] = 0
    fitting, other = np.zeros_like(expected), np.zeros_like(grey)
    assert filter.filter(src=grey[..., None], dst=fitting, dDepth=5) is fitting
    assert_array_equal(fitting, expected)
    assert_array_equal(filter.filter(grey, other, 5), expected)
    assert not other.any()


@pytest.mark.parametrize("bytes_of_three", [16, 64], ids=["cv2 4", "cv2 5"])
def test_a_type_as_the_depth(photo, bytes_of_three):
    assert ximgproc.guidedFilter(photo, photo / 2, 2, 100, dDepth=bytes_of_three).dtype == np.uint8


def test_as_cv2(photo, grey):
    cv2 = pytest.importorskip("cv2")
    for guide, src in [(photo, grey), (grey, photo), (photo, photo)]:
        assert_allclose(
            ximgproc.guidedFilter(guide, src, 8, 650), cv2.ximgproc.guidedFilter(guide, src, 8, 650), atol=1
        )
