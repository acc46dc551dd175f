"""Edge-preserving guided image filters, mattes, depth refinement and exposure fusion, on NumPy arrays.

>>> import numpy as np, epgif
>>> photo = np.random.default_rng(0).integers(100, 120, (60, 80, 3), dtype=np.uint8)
>>> smooth = epgif.smooth(photo)
>>> smooth.shape, smooth.dtype.name, bool(smooth.std() < photo.std())
((60, 80, 3), 'uint8', True)

Every function reads its images alike:

- An image is any array on the CPU, in any layout: NumPy's, a masked array, or a DLPack tensor. Results are
  NumPy arrays.
- Two dimensions are rows and columns. With more, a last axis of up to four is the channels; for any other
  shape give `channel_axis`, which is None for a batch of grey images. Axes before the rows are a batch.
- Colour is RGB or RGBA, unless `bgr=True`.
- `out` is an array to write the result to, and may be an input. `dtype` is that of the result; integers are
  rounded and saturated.
- Bad input raises ValueError or TypeError.
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from . import _native, ximgproc
from ._filter import Filter, GlobalFilter, LocalLinearFilter, load
from ._filters import EPGIF, GGIF, GIF, GSF, IWGIF, ROG, SKWGIF, WAGIF, WGIF, AnisGF
from ._fusion import fuse
from ._refine import estimate_foreground, refine_depth, refine_labels, refine_matte
from ._runtime import engine, get_num_threads, set_num_threads
from ._smooth import enhance, smooth, upsample

if TYPE_CHECKING:
    from . import dask as dask
else:

    def __getattr__(name: str) -> ModuleType:
        # Dask is optional, and slow to import.
        if name == "dask":
            return importlib.import_module(".dask", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__version__ = _native.VERSION
__all__ = [
    "EPGIF",
    "GGIF",
    "GIF",
    "GSF",
    "IWGIF",
    "ROG",
    "SKWGIF",
    "WAGIF",
    "WGIF",
    "AnisGF",
    "Filter",
    "GlobalFilter",
    "LocalLinearFilter",
    "engine",
    "enhance",
    "estimate_foreground",
    "fuse",
    "get_num_threads",
    "load",
    "refine_depth",
    "refine_labels",
    "refine_matte",
    "set_num_threads",
    "smooth",
    "upsample",
    "ximgproc",
]
