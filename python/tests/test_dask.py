import tracemalloc

import dask.array as da
import epgif
import numpy as np
import pytest
import zarr
from dask.distributed import Client, LocalCluster
from numpy.testing import assert_allclose, assert_array_equal

GUIDED = ["gif", "wgif", "ggif", "epgif", "wagif", "iwgif", "skwgif", "anisgf"]


def assert_as_whole(image, guide=None, *, chunks=32, span=255, **options):
    options = {"radius": 3, "lam": 0.05, "dtype": float} | options
    expected = epgif.smooth(image, guide, **options)
    lazy = epgif.dask.smooth(da.from_array(image, chunks), guide, **options)
    assert (lazy.shape, lazy.dtype) == (expected.shape, expected.dtype)
    result = lazy.compute(scheduler="synchronous")
    # Ten times as close as promised, since small errors in the statistics would otherwise pass.
    assert_allclose(np.asarray(result) / span, np.asarray(expected) / span, rtol=0, atol=5e-5)
    assert_array_equal(np.ma.getmaskarray(result), np.ma.getmaskarray(expected))


@pytest.mark.parametrize("method", GUIDED)
def test_every_filter(photo, grey, valid, method):
    assert_as_whole(photo, method=method)
    assert_as_whole(grey, photo, method=method, valid=valid)


@pytest.mark.parametrize(
    "options",
    [
        {"guide_mode": "color"},
        {"guide_mode": "gray", "bgr": True},
        {"window_border": "reflected"},
        {"scale": 0.5, "chunks": 25},
        {"statistics_mode": "typical"},
        {"source_range": 100},
        {"radius": 0},
        {"radius": 60},
        {"chunks": (3, 50, 1)},
        {"chunks": ((69, 1), (1, 89), (3,))},
    ],
    ids=str,
)
def test_options_and_chunks(photo, options):
    assert_as_whole(photo, **options)


def test_holes(photo, grey, valid):
    image = grey / 255
    image[:50, :50] = np.nan
    assert_as_whole(image, span=1)
    assert_as_whole(grey, valid=valid * 0.5)
    assert_as_whole(np.ma.array(grey, mask=~valid))
    assert_as_whole(np.ma.array(photo, mask=photo > 200))
    assert_as_whole(np.stack([photo, photo // 2]), np.ma.array(grey, mask=~valid))


@pytest.mark.parametrize("equal", [True, False])
def test_a_guide_that_equals_the_image_in_some_chunks_or_all(grey, valid, equal):
    guide = grey.copy()
    guide[-1, -1] += not equal
    assert_as_whole(grey, guide, valid=valid)
    assert_as_whole(grey, guide, source_range=100)


def test_types_batches_and_axes(photo, grey):
    assert_as_whole(grey.astype(np.uint32) << 24, span=2**32)
    assert_as_whole(grey > 100, photo, span=1, dtype=None)
    batch = np.stack([photo, photo // 4]).transpose(0, 3, 1, 2)
    assert_as_whole(batch, grey, channel_axis=1)
    assert_as_whole(batch, channel_axis=None, method="wgif", chunks=50)


def test_a_frozen_filter_keeps_its_statistics(photo):
    filter = epgif.EPGIF(3)
    filter.freeze(photo // 4)
    assert_as_whole(photo, filter=filter, radius=8, lam=0.01)


@pytest.mark.parametrize(("method", "passes"), [("gif", 1), ("wgif", 2), ("epgif", 3)])
def test_it_is_lazy_and_reads_anew_for_each_pass(grey, method, passes):
    reads = []
    source = da.from_array(grey, 45).map_blocks(lambda block: reads.append(1) or block, meta=grey[:0, :0])
    lazy = epgif.dask.smooth(source, method=method)
    assert not reads
    lazy.compute(scheduler="synchronous")
    assert len(reads) == passes * source.npartitions


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "rog"}, "cannot run in chunks"),
        ({"scale": 0.25}, "divides both sides"),
        ({"guide": np.zeros((9, 9))}, "same size"),
        ({"guide": np.zeros((70, 90, 5)), "channel_axis": 2}, "guide has 5 channels"),
        ({"radius": -1}, "radius is -1"),
    ],
)
def test_errors_come_before_any_work(grey, options, words):
    with pytest.raises(ValueError, match=words):
        epgif.dask.smooth(da.from_array(grey, 32), **options)


def test_from_zarr_to_zarr_on_two_processes(photo, tmp_path):
    image = (np.tile(photo, (6, 5, 1)) * np.linspace(0, 1 / 255, 450)[:, None]).astype(np.float32)
    da.from_array(image, (128, 128, 3)).to_zarr(tmp_path / "in.zarr")
    expected = epgif.smooth(image)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster):
        source = da.from_zarr(tmp_path / "in.zarr")
        epgif.dask.smooth(source).to_zarr(tmp_path / "out.zarr")
        assert_allclose(epgif.dask.smooth(source.persist()).compute(), expected, rtol=0, atol=5e-4)
    assert_allclose(zarr.open(tmp_path / "out.zarr")[:], expected, rtol=0, atol=5e-4)
    assert_allclose(epgif.dask.smooth(zarr.open(tmp_path / "in.zarr")).compute(), expected, rtol=0, atol=5e-4)


def test_a_mapped_file_is_read_chunk_by_chunk(tmp_path, grey):
    stored = np.lib.format.open_memmap(tmp_path / "a.npy", "w+", np.uint8, (6000, 6000))
    tracemalloc.start()
    lazy = epgif.dask.smooth(stored[:, 10:], method="gif")
    assert tracemalloc.get_traced_memory()[1] < stored.nbytes / 4
    tracemalloc.stop()
    stored[:70, 10:100] = grey
    assert_array_equal(lazy[:50, :50].compute(), epgif.smooth(grey, method="gif")[:50, :50])
