"""The guided filter of `cv2.ximgproc`, with its keywords and conventions, and without cv2.

>>> import numpy as np
>>> from epgif import ximgproc  # Was: from cv2 import ximgproc
>>> image = np.random.default_rng(0).integers(100, 120, (40, 50, 3), dtype=np.uint8)
>>> ximgproc.guidedFilter(image, image[..., 0], 8, 650.25).shape
(40, 50)

`eps` is in the guide's own units squared, windows are reflected at the border, and up to three channels of
the guide steer by their covariance, whether RGB or BGR. Bad input raises ValueError or TypeError.
"""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from . import _native
from ._arguments import number, whole_number
from ._arrays import Array, ImageLike, Images, arrange, as_array, result_type
from ._calls import Destination, plain_destination, readable

__all__ = ["GuidedFilter", "createGuidedFilter", "guidedFilter"]

#: The depths CV_8U to CV_16F. In every version of cv2, a type's three low bits select among them.
_DEPTHS = [np.dtype(name) for name in ("u1", "i1", "u2", "i2", "i4", "f4", "f8", "f2")]


def _image(given: ImageLike, name: str) -> Images:
    array = as_array(given, name)
    if array.ndim > 3:
        raise ValueError(f"{name} has shape {array.shape}; it must be rows x columns, or those x channels")
    return arrange(-1 if array.ndim == 3 else None, {name: array})[name]


def _guide(given: ImageLike) -> Any:
    return readable(_image(given, "guide").native().pixels[..., :3])


def _parameters(radius: int, eps: float, scale: float) -> tuple[int, float, float]:
    return whole_number(radius, "radius"), number(eps, "eps"), number(scale, "scale")


def _filtered(work: Callable[[Any, Any], None], src: ImageLike, dst: Array | None, depth: int) -> Array:
    source = _image(src, "src")
    if whole_number(depth, "dDepth") < -1:
        raise ValueError(f"dDepth is {depth}; it must be -1 or a depth, such as cv2.CV_32F")
    dtype = result_type(source.pixels.dtype) if depth == -1 else _DEPTHS[depth % 8]
    # As in cv2, one channel comes back without its axis, and a dst that does not fit is left alone.
    axis, shape = (None, source.size) if source.channels == 1 else (2, source.pixels.shape)
    fits = isinstance(dst, np.ndarray) and dst.shape == shape and dst.dtype == dtype
    return Destination([source.native()], source.pixels.shape, axis, dtype, out=dst if fits else None).fill(
        work
    )


class GuidedFilter:
    """A guided filter that is bound to a copy of one guide."""

    def __init__(self, guide: ImageLike, radius: int, eps: float, scale: float = 1.0) -> None:
        self._filter = _native.DropIn.create(_guide(guide), *_parameters(radius, eps, scale))

    def filter(self, src: ImageLike, dst: Array | None = None, dDepth: int = -1) -> Array:
        """Filter an image of the guide's size. `dst` is used if it has the result's shape and type."""
        return _filtered(self._filter.filter, src, dst, dDepth)


def createGuidedFilter(guide: ImageLike, radius: int, eps: float, scale: float = 1.0) -> GuidedFilter:
    """Create a GuidedFilter. With a `scale` below 1 it fits on shrunken images, at the same radius."""
    return GuidedFilter(guide, radius, eps, scale)


def guidedFilter(
    guide: ImageLike,
    src: ImageLike,
    radius: int,
    eps: float,
    dst: Array | None = None,
    dDepth: int = -1,
    scale: float = 1.0,
) -> Array:
    """`createGuidedFilter` and its `filter` in one call."""
    parameters = _parameters(radius, eps, scale)
    result = plain_destination(src, guide, dst) if dDepth == -1 and guide is not None else None
    if result is not None and result.dtype == cast(Array, src).dtype:
        _native.guided_filter(cast(Array, guide), cast(Array, src), result, *parameters)
        return result
    steering = _guide(guide)
    return _filtered(
        lambda image, out: _native.guided_filter(steering, image, out, *parameters), src, dst, dDepth
    )
