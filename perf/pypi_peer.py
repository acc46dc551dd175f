"""Times cv2.ximgproc.guidedFilter on the inputs of perf_guided.cpp, and prints JSON for tables.py."""

import json
import time
from pathlib import Path
from typing import Any

import cv2

PHOTOS = Path(__file__).parents[1] / "samples" / "data"


def photo(name: str, flags: int, width: int, height: int) -> Any:
    """A bundled photo mirrored to fill the size, as by perf::photo() in content.cpp."""
    tile = cv2.imread(str(PHOTOS / name), flags)
    rows, columns = tile.shape[:2]
    return cv2.copyMakeBorder(tile, 0, height - rows, 0, width - columns, cv2.BORDER_REFLECT)


def milliseconds(guide: Any, src: Any, eps: float) -> float:
    dst = src.copy()
    times = []
    for _ in range(5):
        start = time.perf_counter()
        cv2.ximgproc.guidedFilter(guide, src, 8, eps, dst)
        times.append(1000 * (time.perf_counter() - start))
    return min(times)


def main() -> None:
    cv2.setNumThreads(1)
    runs = []
    for width, height in ((3840, 2160), (1920, 1080), (640, 480)):
        grey, color, other_grey, other_color = (
            photo(name, flags, width, height)
            for name in ("coffee.png", "chelsea.png")
            for flags in (cv2.IMREAD_GRAYSCALE, cv2.IMREAD_COLOR)
        )
        floats = grey.astype("float32") / 255
        inputs = {
            "8U": (grey, grey, 650.25),
            "32F": (floats, floats, 0.01),
            "32F-joint": (floats, other_grey.astype("float32") / 255, 0.01),
            "BGR-grey": (color, other_grey, 650.25),
            "BGR-BGR": (color, other_color, 650.25),
            "BGR": (color, color, 650.25),
        }
        for name, arguments in inputs.items():
            run_name = f"pypi/{name}/{width}x{height}/r8/t1"
            runs.append({"run_name": run_name, "run_type": "iteration", "best_ms": milliseconds(*arguments)})
    print(json.dumps({"pypi_version": cv2.__version__, "benchmarks": runs}))


if __name__ == "__main__":
    main()
