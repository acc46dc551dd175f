"""The package against the float64 reference, its committed images, and C++."""

import epgif
import imageio.v3 as iio
import numpy as np
import pytest
from numpy.testing import assert_allclose

ACCURACY = 5e-4
BOX = ["gif", "wgif", "ggif", "epgif", "wagif", "iwgif"]


def middle(root, name):
    image = iio.imread(root / "samples/data" / name)
    top, left = (image.shape[0] - 72) // 2, (image.shape[1] - 96) // 2
    return image[top : top + 72, left : left + 96]


@pytest.mark.parametrize("method", BOX)
def test_reference_images(root, method):
    expected = iio.imread(root / f"test/golden/{method}_photo.png") / 32767 - 0.5
    result = epgif.smooth(middle(root, "camera.png"), method=method, dtype=float)
    assert_allclose(result / 255, expected, rtol=0, atol=ACCURACY)


@pytest.mark.parametrize("method", [*BOX, "skwgif", "anisgf"])
def test_guided_filters_in_rgb(cpp, method):
    rgb = cpp["guide"][..., ::-1]
    for guide, name in [(None, f"reference_{method}"), (cpp["grey"], f"reference_joint_{method}")]:
        result = epgif.smooth(rgb, guide, method=method, radius=3, lam=0.02, dtype=np.float32)
        assert_allclose(result[..., ::-1] / 255, cpp[name], rtol=0, atol=ACCURACY)


@pytest.mark.parametrize("kind", [epgif.ROG, epgif.GSF])
def test_global_filters(cpp, kind):
    result = kind(tolerance=1e-6)(cpp["guide"][:12, :14, ::-1] / 255)
    assert_allclose(result[..., ::-1], cpp[f"reference_{kind.__name__.lower()}"], rtol=0, atol=ACCURACY)


CALLS = {
    "smooth": lambda c, bgr: epgif.EPGIF()(c["src"], c["guide"], bgr=bgr),
    "by_luma": lambda c, bgr: epgif.smooth(c["grey"], c["guide"], method="wgif", bgr=bgr),
    "fused": lambda c, bgr: epgif.fuse([c["guide"], c["src"]], bgr=bgr),
    "refined": lambda c, bgr: epgif.refine_labels(c["guide"], c["labels"], bgr=bgr),
    "enhanced": lambda c, bgr: epgif.enhance(c["guide"], bgr=bgr),
    "enhanced_luma": lambda c, bgr: epgif.enhance(c["guide"], luma=True, bgr=bgr),
    "enhanced_photo": lambda c, bgr: epgif.enhance_photo(c["guide"], shadows=0.5, bgr=bgr),
    "upsampled": lambda c, bgr: epgif.upsample(c["guide"], c["small"], bgr=bgr),
    "depth": lambda c, bgr: epgif.refine_depth(c["guide"], c["small"], bgr=bgr),
    "matte": lambda c, bgr: epgif.refine_matte(c["guide"], c["labels"] > 0, bgr=bgr, dtype=np.uint8),
    "foreground": lambda c, bgr: epgif.estimate_foreground(c["guide"], c["matte"], bgr=bgr),
    "drop_in": lambda c, bgr: epgif.ximgproc.guidedFilter(c["guide"], c["src"], 4, 300),
}


@pytest.mark.parametrize("bgr", [True, False])
@pytest.mark.parametrize("name", CALLS)
def test_as_cpp(cpp, name, bgr):
    images = {
        key: value[..., ::-1].copy() if np.ndim(value) == 3 and not bgr else value
        for key, value in cpp.items()
    }
    result, expected = CALLS[name](images, bgr), images[name]
    assert result.dtype == expected.dtype
    # The wheel and the C++ program may hold different OpenCVs, which round a rare pixel the other way.
    assert_allclose(result, expected, rtol=0, atol=1 if expected.dtype == np.uint8 else ACCURACY)
    assert np.abs(result - expected.astype(float)).mean() < (1e-3 if expected.dtype == np.uint8 else 1e-5)


@pytest.mark.parametrize("method", [*BOX, "skwgif", "anisgf", "rog", "gsf"])
@pytest.mark.parametrize("mode", ["auto", "gray", "color"])
@pytest.mark.parametrize("channels", [3, 4])
def test_rgb_is_bgr_reversed(photo, grey, method, mode, channels):
    if mode != "auto" and method in ("rog", "gsf") or mode == "color" and method not in BOX:
        with pytest.raises((TypeError, ValueError), match="guide_?[mM]ode"):
            epgif.smooth(photo, method=method, guide_mode=mode)
        return
    options = {"method": method} | ({} if mode == "auto" else {"guide_mode": mode})
    rgb, order = np.dstack([photo, grey])[:30, :40, :channels] / 255, [2, 1, 0, 3][:channels]
    assert_allclose(
        epgif.smooth(rgb, **options)[..., order],
        epgif.smooth(rgb[..., order], bgr=True, **options),
        atol=ACCURACY,
    )
    assert_allclose(
        epgif.smooth(rgb[..., 0], rgb, **options),
        epgif.smooth(rgb[..., 0], rgb[..., order], bgr=True, **options),
        atol=ACCURACY,
    )


def test_a_separate_guide_leaves_a_flat_image_flat(photo):
    flat = np.full(photo.shape[:2], 0.5)
    assert_allclose(epgif.smooth(flat, photo), flat, atol=1e-6)
    assert np.ptp(epgif.smooth(flat, photo, edge_slope="unit")) > 0.1
