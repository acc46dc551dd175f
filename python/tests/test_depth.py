import copy
import pickle

import epgif
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

BOX = np.zeros((48, 96), bool)
BOX[12:36, 40:70] = True
PHOTO = np.uint8(np.where(BOX[..., None], (200, 40, 40), (20, 180, 60)))
DISTANCES = np.uint16(np.where(BOX, 1000, 2000))


def noisy(seed):
    return np.float32(DISTANCES + 10 * np.random.default_rng(seed).standard_normal(BOX.shape))


def test_each_source_mends_its_own_faults():
    disparity = np.float32(np.where(BOX, 20, 10))
    matched = np.where(np.roll(BOX, 2, 1) | BOX, 20, 10).astype(np.float32)
    matched[12:36, 32:40] = -1
    assert_allclose(epgif.refine_depth(PHOTO, matched, source="stereo"), disparity, atol=1e-3)

    measured = DISTANCES.copy()
    measured[5, 5], measured[20, 50], measured[40, 10:14] = 9000, 300, 0
    assert_array_equal(epgif.refine_depth(PHOTO, measured, source="sensor"), DISTANCES)
    assert_array_equal(epgif.refine_depth(PHOTO, measured), measured)

    ramp = np.tile(np.linspace(50, 70, 96), (48, 1))
    smooth = epgif.refine_depth(PHOTO, np.uint8(ramp.round()), source="network", dtype=np.float32)
    assert abs(smooth - ramp).mean() < 0.08


def test_reach_moves_edges():
    moved = epgif.refine_depth(PHOTO, np.roll(DISTANCES, 3, 1), source="sensor", reach=4)
    assert_array_equal(moved, DISTANCES)


@pytest.mark.parametrize("dtype", [np.uint16, np.int64, np.float32, np.float64])
def test_max_fill_leaves_holes(dtype):
    depth = np.ma.masked_array(DISTANCES.astype(dtype), np.indices(BOX.shape)[1] < 20)
    result = epgif.refine_depth(PHOTO, depth, max_fill=5)
    assert_array_equal(result[:, :15], np.nan if result.dtype.kind == "f" else 0)
    assert_array_equal(result[:, 15:], DISTANCES[:, 15:])
    assert_array_equal(epgif.refine_depth(PHOTO, depth, max_fill=np.inf), DISTANCES)


def test_a_stream_is_steady_and_a_batch_is_its_frames():
    maps = [noisy(seed) for seed in range(8)]
    refiner = epgif.DepthRefiner("sensor", video=True)
    steady = np.array([refiner(PHOTO, each) for each in maps])
    alone = np.array([epgif.refine_depth(PHOTO, each, source="sensor") for each in maps])
    assert abs(steady[7] - steady[6]).mean() < 0.4 * abs(alone[7] - alone[6]).mean()
    refiner.reset()
    assert_array_equal(refiner(np.stack([PHOTO] * 8), np.stack(maps)[..., None])[..., 0], steady)


def test_a_copy_has_the_settings_and_no_history():
    refiner = epgif.DepthRefiner("stereo", True, noise=3, max_fill=7, reach=2, bgr=True)
    first = refiner(PHOTO, noisy(0))
    refiner(PHOTO, noisy(1))
    for other in (copy.deepcopy(refiner), pickle.loads(pickle.dumps(refiner))):
        assert repr(other) == repr(refiner)
        assert_array_equal(other(PHOTO, noisy(0)), first)


@pytest.mark.parametrize(
    ("settings", "words"),
    [({"source": "lidar"}, "'sensor'"), ({"max_fill": -1}, "max_fill is -1"), ({"reach": 99}, "reach is 99")],
)
def test_bad_settings_are_named(settings, words):
    with pytest.raises(ValueError, match=words):
        epgif.DepthRefiner(**settings)
