import epgif
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal


def test_every_type_and_range_gives_one_result(photo):
    def enhanced(image, unit, **options):
        return epgif.enhance_photo(image, 1, 0.5, 0.5, noise=0.5 * unit, **options) / unit

    expected = enhanced(photo / 255, 1 / 255)
    assert np.abs(expected - photo).mean() > 3
    assert_allclose(enhanced(photo, 1), expected, atol=0.51)
    assert_allclose(enhanced(photo, 1, dtype=np.float32), expected, atol=0.01)
    assert_allclose(enhanced(photo * np.uint16(257), 257), expected, atol=0.01)
    assert_allclose(enhanced(photo * np.uint16(16), 16, source_range=4080), expected, atol=0.04)
    assert_allclose(enhanced(photo.astype(np.int64), 1, source_range=255), expected, atol=0.51)


def test_layouts_and_batches(photo):
    expected = epgif.enhance_photo(photo)
    assert_array_equal(
        epgif.enhance_photo(photo.transpose(2, 0, 1), channel_axis=0), expected.transpose(2, 0, 1)
    )
    assert_array_equal(epgif.enhance_photo(np.stack([photo // 2, photo]))[1], expected)
    assert epgif.enhance_photo(photo, out=photo) is photo
    assert_array_equal(photo, expected)


def test_masked_pixels_have_no_weight(grey):
    mask = np.zeros(grey.shape, bool)
    mask[20:40, 20:40] = True
    dark, bright = (
        epgif.enhance_photo(np.ma.array(np.where(mask, np.uint8(v), grey), mask=mask)) for v in (0, 255)
    )
    assert_array_equal(dark.mask, mask)
    assert_array_equal(dark.compressed(), bright.compressed())
    assert (dark.compressed() != grey[~mask]).any()


def test_bad_input_is_named(photo):
    with pytest.raises(ValueError, match="shadows is 2"):
        epgif.enhance_photo(photo, shadows=2)
    with pytest.raises(ValueError, match="give source_range"):
        epgif.enhance_photo(photo.astype(np.int64))
    with pytest.warns(epgif.RangeWarning, match="give its white as source_range"):
        epgif.enhance_photo(photo.astype(np.float32))
