import epgif
import numpy as np
import pytest

GREY, RGB = np.zeros((20, 30), np.uint8), np.zeros((20, 30, 3), np.uint8)

VALUE_ERRORS = [
    (lambda: epgif.smooth(np.zeros((3, 20, 30))), "ambiguous; give channel_axis"),
    (lambda: epgif.smooth(np.zeros((2, 3, 20, 30))), "ambiguous"),
    (lambda: epgif.smooth(np.zeros((2, 2, 20, 30, 3)), RGB), "ambiguous"),
    (lambda: epgif.smooth(np.zeros((2, 20, 30, 3)), RGB), "first axis of length 1"),
    (lambda: epgif.smooth(GREY, channel_axis=-1), "no such channels"),
    (lambda: epgif.smooth(RGB, channel_axis=3), "no such channels"),
    (lambda: epgif.smooth(np.zeros(5)), "rows and columns"),
    (lambda: epgif.smooth(GREY[:0]), "not be empty"),
    (lambda: epgif.smooth(GREY, GREY[1:]), "same size"),
    (lambda: epgif.smooth(GREY, valid=GREY[1:]), "same size"),
    (lambda: epgif.smooth(GREY, valid=GREY + 2.0), r"weights must be in \[0, 1\]"),
    (lambda: epgif.smooth(GREY, radius=-1), "radius is -1"),
    (lambda: epgif.smooth(GREY, radius=2.5), "radius is 2.5"),
    (lambda: epgif.smooth(GREY, radius=2**40), "radius is 1.0995"),
    (lambda: epgif.smooth(GREY, lam=float("nan")), "lambda is -?nan"),
    (lambda: epgif.smooth(GREY, method="median"), "method is 'median'; it must be one of 'gif'"),
    (lambda: epgif.smooth(GREY, guide_mode="rgb"), "guide_mode is 'rgb'"),
    (lambda: epgif.smooth(GREY, method="rog", valid=GREY), "takes no mask"),
    (lambda: epgif.smooth(GREY, out=RGB.copy()), "out has shape"),
    (lambda: epgif.smooth(GREY, out=np.broadcast_to(0.0, GREY.shape)), "read-only"),
    (lambda: epgif.smooth(np.broadcast_to(np.uint8(0), (1, 2**21))), "limits"),
    (lambda: epgif.enhance(GREY, float("inf")), "gain is inf"),
    (lambda: epgif.upsample(GREY[1:], GREY), "at least as large"),
    (lambda: epgif.upsample(GREY, GREY, filter=epgif.ROG()), "cannot upsample"),
    (lambda: epgif.refine_matte(RGB, RGB), "mask has 3 channels"),
    (lambda: epgif.refine_matte(RGB, np.linspace(-9, 9, 600).reshape(20, 30)), "sigmoid"),
    (lambda: epgif.refine_matte(RGB, GREY, kind="soft"), "kind is 'soft'"),
    (lambda: epgif.refine_depth(RGB, GREY, GREY), "no valid pixel"),
    (lambda: epgif.refine_labels(RGB, GREY + 0.5), "whole numbers"),
    (lambda: epgif.fuse([]), "frames is empty"),
    (lambda: epgif.fuse(RGB), "like one image"),
    (lambda: epgif.fuse([RGB, RGB[1:]]), "frame 1 is 30x19"),
    (lambda: epgif.EPGIF().freeze(RGB[None]), "one image"),
    (lambda: epgif.set_num_threads(0), "count is 0"),
    (lambda: epgif.ximgproc.guidedFilter(RGB, GREY, 2, -1), "eps is -1"),
]
TYPE_ERRORS = [
    (lambda: epgif.smooth(None), "image is None"),
    (lambda: epgif.smooth("photo.png"), "image is a str"),
    (lambda: epgif.smooth(GREY * 1j), "real numbers"),
    (lambda: epgif.smooth(GREY, radius="8"), "radius is '8'"),
    (lambda: epgif.smooth(GREY, radius=[8, 8]), "single number"),
    (lambda: epgif.smooth(GREY, eps=1), "'eps' is not a parameter of EPGIF"),
    (lambda: epgif.smooth(GREY, method="rog", radius=3), "'radius' is not a parameter of ROG"),
    (lambda: epgif.smooth(GREY, radius=3, filter=epgif.GIF()), "either filter"),
    (lambda: epgif.smooth(GREY, filter="gif"), "filter object"),
    (lambda: epgif.smooth(GREY, dtype=bool), "integers or floats"),
    (lambda: epgif.smooth(GREY, dtype=float, out=GREY.copy()), "dtype is float64"),
    (lambda: epgif.smooth(GREY, out=GREY.tolist()), "out is a list"),
    (lambda: epgif.smooth(RGB, channel_axis="last"), "channel_axis is 'last'"),
    (lambda: epgif.fuse([GREY.astype(int)]), "frame 0 is of int64"),
    (lambda: epgif.fuse(3), "sequence of images"),
    (lambda: epgif.LocalLinearFilter(), "only a base"),
    (lambda: epgif.ximgproc.guidedFilter(RGB, GREY, 2.5, 1), "radius is 2.5"),
]


@pytest.mark.parametrize(
    ("error", "call", "words"),
    [(ValueError, *case) for case in VALUE_ERRORS] + [(TypeError, *case) for case in TYPE_ERRORS],
)
def test_bad_input_names_its_cause(error, call, words):
    with pytest.raises(error, match=words):
        call()


def test_a_failed_call_leaves_out(grey):
    out = grey.copy()
    with pytest.raises(RuntimeError, match="converge"):
        epgif.smooth(grey, method="rog", max_steps=1, tolerance=1e-10, out=out)
    assert (out == grey).all()
