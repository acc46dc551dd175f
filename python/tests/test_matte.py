import copy
import pickle

import epgif
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

ALPHA = np.tile(np.linspace(-1, 2, 48).clip(0, 1), (32, 1))
PHOTO = np.uint8(ALPHA[..., None] * (200, 40, 40) + (1 - ALPHA[..., None]) * (20, 180, 60) + 0.5)


def test_trimaps_and_logits():
    trimap = np.select([ALPHA == 0, ALPHA == 1], [0, 255], 128).astype(np.uint8)
    assert_allclose(epgif.refine_matte(PHOTO, trimap, dtype=float), ALPHA, atol=0.06)
    labels = trimap.astype(int) // 127
    assert_array_equal(
        epgif.refine_matte(PHOTO, labels, kind="trimap", dtype=np.uint8), epgif.refine_matte(PHOTO, trimap)
    )
    with pytest.raises(ValueError, match="labels or instances"):
        epgif.refine_matte(PHOTO, labels)
    logits = 8 * ALPHA[::2, ::2] - 4
    expected = epgif.refine_matte(PHOTO, 1 / (1 + np.exp(-logits)))
    assert_allclose(epgif.refine_matte(PHOTO, logits, kind="logits"), expected, atol=1e-3)


def test_a_stream_averages_its_frames_until_it_is_reset_or_copied():
    flat = np.full((32, 48, 3), 90, np.uint8)
    first, second = np.full((2, 32, 48), [[[0.25]], [[0.75]]])
    refiner = epgif.MatteRefiner(video=True, kind="coverage", bgr=True)
    assert_allclose(refiner(flat, first), 0.25)
    assert_allclose(refiner(flat, second), 0.5, atol=0.01)
    for other in (copy.copy(refiner), pickle.loads(pickle.dumps(refiner))):
        assert repr(other) == "MatteRefiner(video=True, kind='coverage', reach=0.0, bgr=True)"
        assert_allclose(other(flat, second), 0.75)
    refiner.reset()
    both = refiner(np.stack([flat, flat]), np.stack([second, first]))
    assert_allclose(both.mean((1, 2)), [0.75, 0.5], atol=0.01)
    with pytest.raises(ValueError, match="reach is -1"):
        epgif.MatteRefiner(reach=-1)


@pytest.mark.parametrize("photo_type", [np.uint8, np.uint16, np.uint32, np.float32])
@pytest.mark.parametrize("picture_type", [np.uint8, np.uint32, np.float64])
def test_a_picture_keeps_its_white_behind_a_photo_of_another_type(photo_type, picture_type):
    def white(kind):
        return np.iinfo(kind).max if np.issubdtype(kind, np.integer) else 1

    photo = (PHOTO / 255 * white(photo_type)).astype(photo_type)
    picture = (np.full((5, 9, 3), (0.2, 0.4, 1)) * white(picture_type)).astype(picture_type)
    result = epgif.replace_background(photo, ALPHA, picture)
    assert result.dtype == photo_type
    assert_allclose(result[0, 0] / white(photo_type), (0.2, 0.4, 1), atol=0.005)
    assert_array_equal(result[:, -1], photo[:, -1])


def test_colours_are_in_the_photos_units_and_order():
    assert_array_equal(epgif.replace_background(PHOTO, ALPHA, (1, 2, 3))[0, 0], (1, 2, 3))
    assert_array_equal(epgif.replace_background(PHOTO, ALPHA, 7)[0, 0], (7, 7, 7))
    red = np.full((2, 2, 3), (255, 0, 0), np.uint8)
    assert epgif.replace_background(PHOTO[..., 0], ALPHA, red)[0, 0] == 76
    assert epgif.replace_background(PHOTO[..., 0], ALPHA, red, bgr=True)[0, 0] == 29
    with pytest.raises(ValueError, match="background has 2 values"):
        epgif.replace_background(PHOTO, ALPHA, (1, 2))


def test_small_labels_and_scores_are_enlarged():
    photo = np.repeat([[0.1, 0.9]], 32, axis=0).repeat(24, axis=1)
    right = np.indices((8, 12))[1] >= 6
    assert_array_equal(epgif.refine_labels(photo, np.where(right, 42, 7)), np.where(photo > 0.5, 42, 7))
    assert_array_equal(epgif.refine_labels(photo, np.dstack([-3.0 * right, -3.0 * ~right])), photo > 0.5)
