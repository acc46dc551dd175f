"""Layouts, types, masks, batches and `out`."""

import tracemalloc

import epgif
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal


def misaligned(array):
    result = np.empty(array.nbytes + 1, np.uint8)[1:].view(array.dtype).reshape(array.shape)
    result[...] = array
    return result


def padded(array):
    return np.pad(array, [(0, 0), (0, 5)] + [(0, 0)] * (array.ndim - 2))[:, :-5]


LAYOUTS = {
    "fortran": np.asfortranarray,
    "padded": padded,
    "upside down": lambda a: a[::-1].copy()[::-1],
    "reversed": lambda a: a[..., ::-1].copy()[..., ::-1],
    "strided": lambda a: a.repeat(2, axis=1)[:, ::2],
    "planar": lambda a: np.moveaxis(np.moveaxis(a, -1, 0).copy(), 0, -1),
    "big-endian": lambda a: a.astype(a.dtype.newbyteorder(">")),
    "misaligned": misaligned,
}
CALLS = {
    "smooth": lambda photo, plane, **k: epgif.smooth(photo, **k),
    "by luma": lambda photo, plane, **k: epgif.smooth(plane, photo, valid=plane > 0.1, **k),
    "enhance": lambda photo, plane, **k: epgif.enhance(photo, luma=True, **k),
    "upsample": lambda photo, plane, **k: epgif.upsample(photo, plane, **k),
    "matte": lambda photo, plane, **k: epgif.refine_matte(photo, plane, **k),
    "foreground": lambda photo, plane, **k: epgif.estimate_foreground(photo, plane, **k),
    "replace": lambda photo, plane, **k: epgif.replace_background(photo, plane, 9, **k),
    "blur": lambda photo, plane, **k: epgif.blur_background(photo, plane, **k),
    "depth": lambda photo, plane, **k: epgif.refine_depth(photo, plane, **k),
    "labels": lambda photo, plane, **k: epgif.refine_labels(photo, (plane * 3).astype(int), **k),
}


@pytest.fixture
def pair(photo, grey):
    return photo.astype(np.uint16) * 257, (grey / 255).astype(np.float32)


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
@pytest.mark.parametrize(
    "call",
    [*CALLS.values(), lambda photo, _, **k: epgif.fuse([photo, photo // 3], **k)],
    ids=[*CALLS, "fuse"],
)
def test_any_layout(pair, layout, call):
    expected = call(*pair)
    given = [layout(array) for array in pair]
    for array in given:
        array.flags.writeable = False
    out = layout(np.zeros_like(expected))
    assert call(*given, out=out) is out
    assert_array_equal(out, expected)
    assert call(*given).dtype == expected.dtype


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_batches_and_channels_first(pair, call):
    photos, planes = (np.stack([array, array[::-1]]) for array in pair)
    expected = np.stack([call(photo, plane) for photo, plane in zip(photos, planes, strict=True)])
    assert_array_equal(call(photos, planes), expected)
    result = call(photos.transpose(0, 3, 1, 2).copy(), planes[:, None], channel_axis=1)
    assert result.flags.c_contiguous
    assert_array_equal(result.transpose(0, 2, 3, 1).reshape(expected.shape), expected)


def test_plain_grey_images_as_any_other(photo, grey):
    guide, out = photo[..., 0].copy(), np.empty(grey.shape, np.float32)
    assert epgif.smooth(grey, guide, out=out) is out
    assert_array_equal(out, epgif.smooth(padded(grey), guide, dtype=np.float32))
    expected = epgif.ximgproc.guidedFilter(guide, padded(grey), 4, 300)
    assert_array_equal(epgif.ximgproc.guidedFilter(guide, grey, 4, 300, out), expected, strict=True)
    assert epgif.ximgproc.guidedFilter(guide, grey, 4, 300, grey) is grey
    assert_array_equal(grey, expected)


def test_one_guide_serves_a_batch(photo, grey):
    batch = np.stack([grey, 255 - grey])
    assert_array_equal(epgif.smooth(batch, grey, channel_axis=None)[1], epgif.smooth(batch[1], grey))
    assert_array_equal(epgif.smooth(batch, photo[None])[1], epgif.smooth(batch[1], photo))


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (1, 1, 3), (5, 6, 1), (2, 3, 5, 6, 4)])
def test_small_shapes(shape):
    image = np.broadcast_to(np.float32(0.25), shape)
    assert_allclose(epgif.smooth(image), image, atol=1e-6)
    assert epgif.smooth(image).shape == shape


@pytest.mark.parametrize("bands", [7, 200, 600])
def test_cubes(grey, bands):
    cube = np.random.default_rng(0).random((12, 14, bands), np.float32)
    for guide in (None, grey[:12, :14]):
        result = epgif.smooth(cube, guide, radius=2, channel_axis=-1)
        assert_allclose(result[..., -2], epgif.smooth(cube[..., -2], guide, radius=2), atol=1e-5)
    cube[..., -2] = 2
    assert (epgif.refine_labels(grey[:12, :14], cube, channel_axis=-1) == bands - 2).all()


@pytest.mark.parametrize("dtype", ["i1", "u2", "i2", "i4", "u4", "f2", "f4", "f8", "g"])
def test_every_type_spans_its_range(grey, dtype):
    dtype = np.dtype(dtype)
    low, high = (0, 1) if dtype.kind == "f" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    image = (grey / 255 * (high - low) + low).astype(dtype)
    unit = (image.astype(float) - low) / (high - low)
    for call in (epgif.smooth, lambda a: epgif.enhance(a, -0.5)):
        result = call(image)
        assert result.dtype == dtype
        assert_allclose(
            ((result.astype(float) - low) / (high - low)).clip(0, 1),
            call(unit).clip(0, 1),
            atol=2.5e-3 if dtype == "i1" else 6e-4,
        )


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
def test_64_bit_integers_need_a_range(grey, dtype):
    image = grey.astype(dtype) + 10**12
    with pytest.raises(ValueError, match="give source_range"):
        epgif.smooth(image)
    result = epgif.smooth(image, source_range=255)
    assert result.dtype == dtype
    assert_allclose(result - 1e12, epgif.smooth(grey, dtype=float), atol=0.6)


def test_wide_integers_saturate():
    values = np.array([[-1e30, 2.6, 1e30, np.nan]])
    for dtype in (np.uint32, np.int64, np.uint64):
        result = epgif.smooth(values, method="gif", radius=0, source_range=1e30, dtype=dtype)
        assert result[0, [0, 2, 3]].tolist() == [np.iinfo(dtype).min, np.iinfo(dtype).max, 0]


def test_labels_keep_every_digit(photo, grey):
    labels = np.where(grey > 100, 2**62 + 1, 2**62)
    assert_array_equal(
        epgif.refine_labels(photo, labels) == 2**62 + 1, epgif.refine_labels(photo, grey > 100)
    )


def test_bools_are_masks(photo, grey, valid):
    mask = grey > 100
    assert_array_equal(epgif.smooth(mask, photo), epgif.smooth(mask.astype(np.float32), photo), strict=True)
    for same in (mask.astype(np.float32), mask.astype(int), mask * 255):
        assert_array_equal(epgif.refine_matte(photo, mask), epgif.refine_matte(photo, same), strict=True)
    for same in (valid * 256, valid.astype(np.int8) * -1, valid[..., None].repeat(3, 2)):
        assert_array_equal(epgif.smooth(photo, valid=valid), epgif.smooth(photo, valid=same))
    assert_allclose(
        epgif.smooth(photo / 255, valid=valid), epgif.smooth(photo / 255, valid=valid * 1.0), atol=1e-5
    )


def test_soft_masks_of_wide_integers(photo, grey):
    faint = grey // 3
    assert_array_equal(
        epgif.estimate_foreground(photo, faint.astype(int)), epgif.estimate_foreground(photo, faint)
    )
    full = grey.astype(np.uint32) * 0x01010101
    assert_allclose(epgif.refine_matte(photo, full), epgif.refine_matte(photo, grey, dtype=float), atol=1e-3)


def test_enhancing_into_floats_neither_rounds_nor_clips(grey):
    result = epgif.enhance(grey, 20, dtype=np.float32)
    assert_allclose(result, epgif.enhance(grey / 255, 20) * 255, atol=0.05)
    assert result.min() < 0


def test_fusing_one_array_or_an_iterator(photo):
    frames = np.stack([photo, photo // 3])
    expected = epgif.fuse(iter(frames)).transpose(2, 0, 1)
    planar = frames.transpose(0, 3, 1, 2)
    assert_array_equal(epgif.fuse(planar, channel_axis=1), expected)
    assert_array_equal(epgif.fuse(list(planar), channel_axis=0), expected)
    assert_allclose(epgif.fuse(planar, channel_axis=-3, dtype=np.uint16), expected * 65535, atol=0.51)


def test_masked_values_have_no_weight(photo, grey, valid):
    masked = np.ma.array(np.where(valid, grey, 255), mask=~valid, fill_value=7)
    result = epgif.smooth(masked)
    assert_array_equal(result.mask, ~valid)
    assert result.fill_value == 7 and not np.shares_memory(result.mask, masked.mask)
    assert_array_equal(result.data, epgif.smooth(grey, valid=valid))
    holes = np.where(valid, grey / 255, np.nan)
    assert_allclose(
        epgif.smooth(photo, masked, dtype=float), epgif.smooth(photo, holes, dtype=float), atol=0.1
    )
    assert_array_equal(epgif.refine_depth(photo, masked), epgif.refine_depth(photo, grey, valid), strict=True)
    assert_allclose(
        epgif.enhance(masked, 1)[valid], (epgif.enhance(holes, 1)[valid] * 255).clip(0, 255), atol=0.6
    )
    with pytest.raises(ValueError, match="photo has masked values"):
        epgif.refine_matte(masked, valid)


def test_a_mask_may_differ_between_channels(photo, valid):
    mask = np.dstack([~valid, np.zeros_like(valid), np.ones_like(valid)])
    result = epgif.smooth(np.ma.array(photo, mask=mask))
    assert result.dtype == np.uint8
    assert_allclose(result.data[..., 0], epgif.smooth(photo[..., 0], valid=valid, dtype=float), atol=0.6)
    assert_allclose(result.data[..., 1], epgif.smooth(photo[..., 1], dtype=float), atol=0.6)
    assert_array_equal(result.mask, mask)


def test_out_may_overlap_the_inputs(photo):
    expected = epgif.smooth(photo)
    assert_array_equal(
        epgif.smooth(photo, out=np.empty(photo.shape, np.float32)).round().clip(0, 255), expected
    )
    batch = np.stack([photo, photo, photo // 2])
    epgif.smooth(batch[:2], out=batch[1:])
    assert_array_equal(batch[2], expected)
    epgif.smooth(photo, out=photo)
    assert_array_equal(photo, expected)


@pytest.mark.parametrize("layout", [np.asarray, padded, LAYOUTS["planar"]])
def test_numpy_copies_nothing_where_the_layout_allows(layout):
    image, out = (layout(np.zeros((400, 500, 3), np.uint8)) for _ in range(2))
    valid = np.ones(image.shape[:2], bool)
    epgif.smooth(image)
    tracemalloc.start()
    epgif.smooth(image, valid=valid, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < valid.nbytes / 4


class Tensor:
    def __init__(self, array):
        self.array = array

    def __dlpack__(self, **options):
        return self.array.__dlpack__(**options)

    def __dlpack_device__(self):
        return self.array.__dlpack_device__()


def test_dlpack(photo, valid):
    assert_array_equal(epgif.smooth(Tensor(photo), valid=Tensor(valid * 1)), epgif.smooth(photo, valid=valid))
    with pytest.raises(TypeError, match="image cannot be read"):
        epgif.smooth(Tensor(photo.astype(">f4")))


def test_pytorch(photo):
    torch = pytest.importorskip("torch")
    batch = torch.from_numpy(photo).permute(2, 0, 1)[None] / 255
    out = torch.empty(batch.shape)
    epgif.smooth(batch, channel_axis=1, out=out)
    assert_array_equal(out[0].permute(1, 2, 0), epgif.smooth(batch[0].permute(1, 2, 0).numpy()))
    assert epgif.refine_matte(batch, batch[:, :1] > 0.5, channel_axis=1).shape == (1, 1, *photo.shape[:2])
    for unusable in (batch.bfloat16(), batch.clone().requires_grad_(), batch.to("meta")):
        with pytest.raises(TypeError, match="image cannot be read"):
            epgif.smooth(unusable, channel_axis=1)


@pytest.mark.parametrize("dtype", ["u4", "i4", "i1", "i2", "f2", ">u2", "u8"])
def test_red_and_blue_are_swapped_in_any_type(photo, dtype):
    image, options = (photo // 2).astype(dtype), {"luma": True, "source_range": 127}
    expected = epgif.enhance(image[..., ::-1], bgr=True, **options)[..., ::-1]
    assert_array_equal(epgif.enhance(image, **options), expected)
