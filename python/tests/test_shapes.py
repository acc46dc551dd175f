"""Axes of length 1, as networks give them."""

import epgif
import numpy as np
import pytest
from numpy.testing import assert_array_equal

FORMS = [np.s_[None, :, :, None], np.s_[None, None], np.s_[None], np.s_[None, None, :, :, None]]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("options", [{}, {"channel_axis": -1}])
def test_a_networks_output_gives_one_result(photo, grey, form, options):
    small = grey[::2, ::3].astype(np.float32) / 255
    for function, second in [
        (epgif.refine_matte, small),
        (epgif.refine_depth, small),
        (epgif.upsample, small),
        (epgif.estimate_foreground, grey),
        (epgif.refine_labels, grey // 100),
        (epgif.smooth, grey),
    ]:
        assert_array_equal(function(photo, second[form], **options), function(photo, second), strict=True)


def test_a_photo_with_its_channels_first_is_one_image(photo, grey):
    alpha = epgif.refine_matte(photo.transpose(2, 0, 1), grey[None, None], channel_axis=0)
    assert_array_equal(alpha, epgif.refine_matte(photo, grey), strict=True)


@pytest.mark.parametrize("form", [np.s_[None, :, :, None], np.s_[:, :, None]])
def test_a_trailing_axis_makes_no_batch_of_grey_rows(grey, form):
    mask = grey[::2, ::2]
    alpha = epgif.refine_matte(grey, mask[form], channel_axis=None)
    assert_array_equal(alpha, epgif.refine_matte(grey, mask), strict=True)


@pytest.mark.parametrize("form", FORMS)
def test_the_image_itself_keeps_its_axes(grey, form):
    assert_array_equal(epgif.smooth(grey[form]), epgif.smooth(grey)[form], strict=True)


def test_one_image_beside_a_batch_is_not_cut_into_rows(photo, grey):
    alpha, masks = epgif.refine_matte(photo, grey), np.stack([grey, grey])
    assert_array_equal(epgif.refine_matte(photo, masks[..., None])[1, ..., 0], alpha)
    assert_array_equal(epgif.refine_matte(photo, masks[:, None])[1, 0], alpha)
    assert_array_equal(epgif.refine_matte(photo[None], grey[..., None])[0, ..., 0], alpha)
    assert_array_equal(epgif.smooth(photo, photo[None, ::-1])[0], epgif.smooth(photo, photo[::-1]))


def test_batches_of_grey_images_stay_batches(photo, grey):
    batch = np.stack([grey, grey[::-1]])
    assert epgif.smooth(batch, grey[None, ..., None]).shape == batch.shape
    assert epgif.refine_matte(np.stack([photo, photo]), batch[:, :4, :4]).shape == batch.shape
