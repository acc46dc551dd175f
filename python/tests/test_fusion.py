import epgif
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal


def bracket(photo):
    return [(photo * gain).clip(0, 255).astype(np.uint8) for gain in (0.4, 0.8, 1.5)]


def psnr(a, b):
    return -10 * np.log10(np.mean((a - b) ** 2) + 1e-12)


@pytest.mark.parametrize("layout", ["rgb", "grey", "rgba", "planar"])
def test_aligning(photo, layout):
    frames = bracket(photo)
    moved = [np.roll(frames[0], (2, -1), (0, 1)), frames[1], np.roll(frames[2], 2, 1)]
    arrange = {
        "rgb": lambda frame: frame,
        "grey": lambda frame: frame[..., 1].astype(np.float16) / 255,
        "rgba": lambda frame: np.dstack([frame, np.full_like(frame[..., 0], 255)]),
        "planar": lambda frame: np.ascontiguousarray(frame.transpose(2, 0, 1)),
    }[layout]
    options = {"channel_axis": 0} if layout == "planar" else {}
    frames, moved = list(map(arrange, frames)), list(map(arrange, moved))
    steady = epgif.fuse(frames, **options)
    assert_allclose(epgif.fuse(frames, align=True, **options), steady, atol=1e-6)
    assert psnr(epgif.fuse(moved, **options), steady) < 28
    assert psnr(epgif.fuse([moved[1], moved[0], moved[2]], align=True, **options), steady) > 35


def test_a_frame_that_cannot_be_aligned_is_named(photo):
    with pytest.warns(UserWarning, match="frame 0 cannot be aligned"):
        epgif.fuse([np.zeros_like(photo), *bracket(photo)[1:]], align=True)


def test_deghosting(photo):
    frames = bracket(photo)
    steady = epgif.fuse(frames)
    frames[2][10:25, 10:25] = (0, 0, 255)
    assert psnr(epgif.fuse(frames), steady) < 30
    assert psnr(epgif.fuse(frames, deghost=True), steady) > 40


def test_the_reference_decides_what_stays(photo):
    frames = bracket(photo)
    moved = [np.roll(frames[0], 3, 1), np.roll(frames[1], 3, 1), frames[2]]
    assert psnr(epgif.fuse(moved, align=True, reference=-1)[:, :-3], epgif.fuse(frames)[:, :-3]) > 35
    frames[0][10:25, 10:25] = (0, 0, 100)
    blue = epgif.fuse(frames, deghost=True, reference=0)[17, 17]
    assert blue[2] > blue[0] + 0.3
    with pytest.raises(ValueError, match="reference is 3"):
        epgif.fuse(frames, reference=3)


def test_wrapping():
    light = np.tile(0.2 * np.exp(2.5 * np.sin(2 * np.pi * (np.arange(256) + 0.5) / 256)), (64, 1))
    frames = [np.minimum(light * exposure, 1) ** (1 / 2.2) for exposure in (0.15, 1, 7)]
    assert np.ptp(epgif.fuse(frames)[0, [0, -1]]) > 0.2
    assert np.ptp(epgif.fuse(frames, wrap=True)[0, [0, -1]]) < 0.01


def test_a_range_and_linear_light(photo):
    frames = bracket(photo)
    floats = [frame.astype(np.float32) for frame in frames]
    with pytest.raises(ValueError, match="far outside the range"):
        epgif.fuse(floats)
    assert_allclose(epgif.fuse(floats, frame_range=255), epgif.fuse(frames), atol=1e-4)

    def decoded(unit):
        return np.where(unit < 0.04045, unit / 12.92, ((unit + 0.055) / 1.055) ** 2.4)

    light = [decoded(frame / 255) for frame in frames]
    assert_allclose(epgif.fuse(light, linear=True), decoded(epgif.fuse(frames)), atol=1e-4)


def test_alpha_is_coverage(photo):
    frames = [np.dstack([frame, np.full_like(frame[..., 0], 255)]) for frame in bracket(photo)]
    frames[0][:, :5] = 0
    result = epgif.fuse(frames)
    assert_array_equal(result[..., 3], 1)
    frames[0][:, :5, :3] = 255
    assert_array_equal(epgif.fuse(frames), result)
