"""Measures the overhead of the Python package, by timing the same calls from Python and from C++.

usage: calls.py LIBRARY, where LIBRARY is the shared library built from cpp_calls.cpp.

The two sides alternate in one process, so that both meet the same noise.
"""

import ctypes
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import epgif
import imageio.v3 as iio
import numpy as np

PHOTOS = Path(__file__).parents[2] / "samples" / "data"
SECONDS_EACH = 8


def mirrored(name: str) -> Any:
    tile = iio.imread(PHOTOS / name)
    margins = [(0, 1080 - tile.shape[0]), (0, 1920 - tile.shape[1]), (0, 0)]
    return np.pad(tile, margins[: tile.ndim], "symmetric")


def main() -> None:
    in_cpp = ctypes.CDLL(sys.argv[1]).secondsOfCall
    in_cpp.restype = ctypes.c_double
    epgif.set_num_threads(1)
    rgb, grey = mirrored("coffee.png"), mirrored("camera.png")
    bgr, mask = rgb[..., ::-1].copy(), (rgb[..., 2] > 100).astype(np.uint8)
    pointers = [ctypes.c_void_p(image.ctypes.data) for image in (bgr, grey, mask)]
    calls: dict[str, Callable[[], object]] = {
        "GIF, grey": lambda: epgif.smooth(grey, method="gif"),
        "EPGIF, grey": lambda: epgif.smooth(grey),
        "EPGIF, colour": lambda: epgif.smooth(rgb),
        "EPGIF, colour guide": lambda: epgif.smooth(grey, rgb),
        "guidedFilter, grey": lambda: epgif.ximgproc.guidedFilter(grey, grey, 8, 650),
        "guidedFilter, colour guide": lambda: epgif.ximgproc.guidedFilter(bgr, grey, 8, 650),
        "enhance": lambda: epgif.enhance(rgb),
        "matte": lambda: epgif.refine_matte(rgb, mask),
    }
    print("| call | C++, ms | Python, ms | Python / C++ |\n|---|---|---|---|")
    for name, call in calls.items():
        pairs, end = [], time.perf_counter() + SECONDS_EACH
        while time.perf_counter() < end:
            cpp, start = in_cpp(name.encode(), *pointers), time.perf_counter()
            call()
            pairs.append((cpp, time.perf_counter() - start))
        cpp_ms, python_ms = 1000 * np.median(pairs, axis=0)
        ratio = statistics.median(python / cpp for cpp, python in pairs)
        print(f"| {name} | {cpp_ms:.2f} | {python_ms:.2f} | {ratio:.3f}x |")


if __name__ == "__main__":
    main()
