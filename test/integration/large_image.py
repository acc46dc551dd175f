"""What dask.sh runs. It takes about 8 GB of disk, and as much memory for the result that it compares with."""

import os
import signal
import sys
import time

import dask.array as da
import epgif
import imageio.v3 as iio
import numpy as np
import zarr
from dask.distributed import Client, LocalCluster

SIDE, CHUNK = 32768, 1024
WORKER_BYTES = 500e6


def write_image():
    """A photo, mirrored all over, in growing contrast: no chunk has the statistics of the whole."""
    photo = iio.imread(sys.argv[1]).astype(np.float32) / 255
    band = np.pad(photo, [(0, CHUNK - len(photo)), (0, SIDE - photo.shape[1])], "symmetric")
    stored = zarr.create_array(
        "in.zarr", shape=(SIDE, SIDE), chunks=(CHUNK, CHUNK), dtype="f4", compressors=None
    )
    for top in range(0, SIDE, CHUNK):
        stored[top : top + CHUNK] = band * np.linspace(0.1, (top + CHUNK) / SIDE, SIDE, dtype=np.float32)
    return stored


def peak_bytes():
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) * 1024 for line in status if line.startswith("VmHWM"))


def filter_and_kill_a_worker(stored):
    result = zarr.create_array(
        "out.zarr", shape=stored.shape, chunks=stored.chunks, dtype="f4", compressors=None
    )
    options = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": WORKER_BYTES}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        start, workers = time.perf_counter(), set(client.run(os.getpid).values())
        done = client.compute(
            epgif.dask.smooth(da.from_zarr(stored)).store(result, lock=False, compute=False)
        )
        while result.nchunks_initialized < result.nchunks / 2:
            assert not done.done(), done.result()
            time.sleep(0.5)
        assert set(client.run(os.getpid).values()) == workers, "a worker ran out of memory"
        peak = max(client.run(peak_bytes).values())
        assert result.nchunks_initialized < result.nchunks
        os.kill(min(workers), signal.SIGKILL)
        done.result()
    print(f"{stored.nbytes / 1e9:.1f} GB on two workers of {WORKER_BYTES / 1e6:.0f} MB")
    print(f"They had reached {peak / 1e6:.0f} MB")
    print(f"{time.perf_counter() - start:.0f} s, with one of them killed halfway through the writing")
    return result


def main():
    stored = write_image()
    result = filter_and_kill_a_worker(stored)
    whole = epgif.smooth(stored[:])
    error = max(
        np.abs(result[top : top + CHUNK] - whole[top : top + CHUNK]).max() for top in range(0, SIDE, CHUNK)
    )
    print(f"It differs from the whole image's result by at most {error:.2g}")
    assert error <= 5e-4


if __name__ == "__main__":
    main()
