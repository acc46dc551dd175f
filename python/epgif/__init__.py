"""Edge-preserving guided image filters, mattes, depth refinement and exposure fusion, on NumPy arrays.

>>> import numpy as np, epgif
>>> photo = np.random.default_rng(0).integers(100, 120, (60, 80, 3), dtype=np.uint8)
>>> smooth = epgif.smooth(photo)
>>> smooth.shape, smooth.dtype.name, bool(smooth.std() < photo.std())
((60, 80, 3), 'uint8', True)

Every function follows these conventions:

- An image is any array on the CPU, in any memory layout: a NumPy array, a masked array, or a DLPack
  tensor. Results are NumPy arrays. No gradients are computed, and a tensor that requires them is refused.
- A 2-D array is a grey image. With more dimensions, the last axis holds the channels if its length is at most
  four. For any other shape, pass `channel_axis`, or `channel_axis=None` for a batch of grey images. Any axes
  before the rows and columns are batch axes. A network's output for one image may keep its axes of length 1.
- Colour is RGB or RGBA, unless `bgr=True`.
- `out` is an array to write the result to, and may be an input. `dtype` is the result's type; integer
  results are rounded and saturated.
- Bad input raises ValueError or TypeError. Data that does not fit a filter's range gets a RangeWarning.
"""

# How the package works. The extension module `_native` (python/native) binds the C++ library, and takes only
# single BGR images with contiguous rows. This package adapts everything else to that. A call has three steps:
#
# 1. `_arrays.arrange` wraps each argument as `Images`, with the batch and channel axes that `_layout` finds.
# 2. Types that OpenCV lacks become floats, and masked values become a validity mask or NaN (`_arrays`).
# 3. `_calls.Destination` allocates or checks the result, and calls `_native` on each image of the batch. It
#    copies an image only if its layout, type or channel order requires that.
#
# The public functions are in `_smooth`, `_photo`, `_matte`, `_refine`, `_fusion`, `ximgproc` and `dask`, and
# the filter classes in `_filter` and `_filters`. The package never imports cv2, so it works beside any OpenCV
# wheel.

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from . import _native, ximgproc
from ._filter import Filter, GlobalFilter, LocalLinearFilter, load
from ._filters import EPGIF, GGIF, GIF, GSF, IWGIF, ROG, SKWGIF, WAGIF, WGIF, AnisGF
from ._fusion import fuse
from ._matte import MatteRefiner, blur_background, estimate_foreground, refine_matte, replace_background
from ._photo import enhance_photo
from ._ranges import RangeWarning, estimate_range
from ._refine import DepthRefiner, refine_depth, refine_labels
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
    "DepthRefiner",
    "MatteRefiner",
    "RangeWarning",
    "blur_background",
    "engine",
    "enhance",
    "enhance_photo",
    "estimate_foreground",
    "estimate_range",
    "fuse",
    "get_num_threads",
    "load",
    "refine_depth",
    "refine_labels",
    "refine_matte",
    "replace_background",
    "set_num_threads",
    "smooth",
    "upsample",
    "ximgproc",
]
