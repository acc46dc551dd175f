"""Data that does not fit its range."""

import epgif
import numpy as np
import pytest
from numpy.testing import assert_array_equal

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def terrain(grey):
    return 500 + grey.astype(np.float32) / 2


def test_a_misfit_warns_at_the_callers_line(terrain, photo, grey, capfd):
    for call in [
        lambda: epgif.smooth(terrain),
        lambda: epgif.smooth(np.stack([terrain, grey / 255]), channel_axis=None),
        lambda: epgif.smooth(grey.astype(np.uint32)),
        lambda: epgif.GIF()(terrain),
        lambda: epgif.enhance(photo.astype(np.uint16) * 16, luma=True),
        lambda: epgif.upsample(terrain, grey[::2, ::2], filter=epgif.GIF()),
        lambda: epgif.refine_labels(terrain, grey // 100, filter=epgif.GIF()),
    ]:
        with pytest.warns(epgif.RangeWarning, match="does not fit the range.*source_range") as caught:
            call()
        assert [each.filename for each in caught] == [__file__]
    assert capfd.readouterr().err == ""


def test_dask_warns_once(terrain):
    import dask.array as da

    with pytest.warns(epgif.RangeWarning) as caught:
        epgif.dask.smooth(da.from_array(terrain, 24), radius=2).compute(scheduler="synchronous")
    assert len(caught) == 1


def test_auto_is_the_estimate(terrain, grey, valid):
    span = epgif.estimate_range(terrain)
    assert span == pytest.approx(np.diff(np.percentile(terrain, [1, 99]))[0], abs=1)
    assert_array_equal(epgif.smooth(terrain, source_range="auto"), epgif.smooth(terrain, source_range=span))
    assert_array_equal(epgif.enhance(terrain, guide_range="auto"), epgif.enhance(terrain, guide_range=span))
    assert_array_equal(
        epgif.smooth(grey, terrain, guide_range="auto"), epgif.smooth(grey, terrain, guide_range=span)
    )
    holed = np.where(valid, terrain, -9999)
    assert epgif.estimate_range(holed, valid=valid) == pytest.approx(span, abs=2)
    assert epgif.estimate_range(np.ma.masked_equal(holed, -9999)) == pytest.approx(span, abs=2)
    assert epgif.estimate_range(np.stack([terrain / 2, terrain]), channel_axis=None) == span
