"""Runs a native function on each image of a batch, copying only what the library cannot use in place."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arrays import NATIVE_TYPES, Array, DType, Images, as_array
from ._layout import Shape, channels_last, common_batch, given_shape


def _is_packed(image: Array) -> bool:
    """Whether a cv::Mat can point at the image: contiguous rows, aligned, and in native byte order."""
    rows_apart = len(image) == 1 or image.strides[0] >= image[0].nbytes
    return rows_apart and image[0].flags.c_contiguous and image.flags.aligned and image.dtype.isnative


def _planes(image: Array, swap: bool) -> list[Array]:
    planes = [image[..., c : c + 1] for c in range(image.shape[2])]
    return planes[2::-1] + planes[3:] if swap else planes


def _view(image: Array, swap: bool) -> Array | list[Array] | None:
    """The image, or a list of its planes, in a form that the library can use without a copy; or None.

    `swap` asks for red and blue to be exchanged, which needs no copy only if the planes are contiguous.
    """
    if _is_packed(image) and not swap and image.shape[2] <= _native.MOST_CHANNELS:
        return image
    return _planes(image, swap) if _is_packed(image[..., :1]) else None


def _blank(shape: Shape, dtype: DType) -> Array:
    """An uninitialised image that _view() accepts: planar if it has more channels than a cv::Mat holds."""
    if shape[2] <= _native.MOST_CHANNELS:
        return np.empty(shape, dtype)
    return np.empty((shape[2], *shape[:2]), dtype).transpose(1, 2, 0)


def _copy(source: Array, target: Array, swap: bool) -> None:
    if not swap:
        target[...] = source
    elif source.dtype == target.dtype and source.itemsize <= 4 and _is_packed(source) and _is_packed(target):
        # Only the size matters, so both are viewed as a type that cv::cvtColor takes.
        bits = {1: np.uint8, 2: np.uint16, 4: np.float32}[source.itemsize]
        _native.swap_red_blue(source.view(bits), target.view(bits))
    else:
        for plane, place in zip(_planes(source, True), _planes(target, False), strict=True):
            place[...] = plane


def is_colour(channels: int) -> bool:
    return channels in (3, 4)


def readable(image: Array, swap: bool = False) -> Any:
    """One image as an input for `_native`, copied if need be. `swap` exchanges red and blue, if present."""
    swap = swap and is_colour(image.shape[2])
    view = _view(image, swap)
    if view is not None:
        return view
    copy = _blank(image.shape, image.dtype.newbyteorder("="))
    _copy(image, copy, swap)
    return _view(copy, False)


def as_luma(guide: Images) -> Images | None:
    """The luma of an RGB guide, which is cheaper to make than a BGR copy.

    Returns None for a batch, and for a type or layout that cv::cvtColor does not take.
    """
    pixels = guide.pixels
    if pixels.ndim != 3 or pixels.dtype.char not in "BHf" or not _is_packed(pixels):
        return None
    luma = np.empty((*guide.size, 1), pixels.dtype)
    _native.luma_of_rgb(pixels, luma)
    return Images(guide.name, luma, None)


def plain_destination(image: Any, guide: Any, out: Any) -> Array | None:
    """The result array for the fast path (`out` or a new array), or None if the general path is needed.

    The fast path takes contiguous 2-D arrays of one shape and of native types. Calls on such arrays are the
    shortest, and the general path would add over 5% to their time at 1080p.
    """
    if type(image) is not np.ndarray or image.ndim != 2 or not image.size:
        return None
    for array in (image, guide, out):
        if array is not None and not (
            type(array) is np.ndarray
            and array.shape == image.shape
            and array.dtype in NATIVE_TYPES
            and array.flags.carray
        ):
            return None
    result: Array = np.empty_like(image) if out is None else out
    return result


def _converted(values: Array, unit: float, dtype: DType) -> Array:
    """Scale by `unit`. For an integer `dtype`, convert as the library does: round, saturate, NaN to 0."""
    if dtype.kind == "f":
        return values if unit == 1 else values * unit
    limits = np.iinfo(dtype)
    whole = np.rint(np.nan_to_num(values.astype(np.float64) * unit))
    # A double cannot hold the largest 64-bit integer, so saturated values are set after the cast.
    full = whole >= limits.max
    result: Array = np.where(full, 0, np.maximum(whole, limits.min)).astype(dtype)
    result[full] = limits.max
    return result


def _write(fill: Callable[[Any], None], target: Array, made: DType, unit: float, swap: bool) -> None:
    """Let `fill` write into `target`, through a temporary of type `made` if type or layout require it."""
    swap = swap and is_colour(target.shape[2])
    converts = unit != 1 or made != target.dtype.newbyteorder("=")
    view = None if converts else _view(target, swap)
    if view is not None:
        return fill(view)
    staged = _blank(target.shape, made)
    fill(_view(staged, False))
    _copy(_converted(staged, unit, target.dtype) if converts else staged, target, swap)


def writable(out: Any, shape: Shape) -> Array:
    """The caller's `out` as a NumPy array that shares its memory, checked for shape and writability."""
    if not isinstance(out, np.ndarray) and not hasattr(out, "__dlpack__"):
        raise TypeError(f"out is a {type(out).__name__}; it must be an array or a tensor")
    array = as_array(out, "out")
    if not array.flags.writeable and not isinstance(out, np.ndarray) and hasattr(out, "__array__"):
        # Older DLPack has no flag for writability, so NumPy imports a tensor read-only. __array__ does not.
        shared = np.asarray(out)
        array = shared if np.may_share_memory(shared, array) else array
    if array.shape != shape:
        raise ValueError(f"out has shape {array.shape}; it must have that of the result, {shape}")
    if not array.flags.writeable:
        raise ValueError("out is read-only")
    return array


class Destination:
    """The array that receives the result of a call: the caller's `out`, or a new one."""

    def __init__(
        self,
        inputs: Sequence[Images | None],
        image: Shape,
        axis: int | None,
        default: DType,
        dtype: DTypeLike | None = None,
        out: Any = None,
    ) -> None:
        """`image` is the shape of one result, as rows x columns x channels.

        `axis` is the channel axis in the array that is returned. `default` is the array's type if neither
        `dtype` nor `out` is given.
        """
        self._inputs = inputs
        self._batch = common_batch({each.name: each.pixels.shape for each in inputs if each})
        shape = given_shape(self._batch + image, axis)
        self.array = (
            np.empty(shape, default if dtype is None else dtype) if out is None else writable(out, shape)
        )
        if dtype is not None and np.dtype(dtype) != self.array.dtype:
            raise TypeError(f"dtype is {np.dtype(dtype)} but out is of {self.array.dtype}")
        if self.array.dtype.kind not in "iuf":
            raise TypeError(f"the result would be of {self.array.dtype}; it must be of integers or floats")
        self._images = channels_last(np.asarray(self.array), axis)

    def fill(
        self,
        work: Callable[..., None],
        *,
        swapped: Collection[str] = (),
        made: DType | None = None,
        unit: float = 1.0,
        masked_like: object = None,
    ) -> Array:
        """Call `work(*inputs, dst)` for each image of the batch, and return the result.

        `swapped` names the arguments whose red and blue must be exchanged; "out" is the result. `made` is the
        type that `work` writes, if it can write only one. What it writes is multiplied by `unit`. If
        `masked_like` is a masked array, the result gets its mask.
        """
        if made is None:
            made = self.array.dtype.newbyteorder("=")
            made = made if made in NATIVE_TYPES and unit == 1 else np.dtype(np.float64)
        inputs = [each and (self._broadcast(each.pixels), each.name in swapped) for each in self._inputs]
        for index in np.ndindex(self._batch) if self._batch else [()]:
            images = [each and readable(each[0][index], each[1]) for each in inputs]
            _write(partial(work, *images), self._images[index], made, unit, "out" in swapped)
        return self._masked(masked_like)

    def _broadcast(self, pixels: Array) -> Array:
        if not self._batch:
            return pixels
        # The library handles an output that overlaps its own input, but an output could also overwrite the
        # input of a later image in the batch.
        if np.may_share_memory(pixels, self._images):
            pixels = pixels.copy()
        return np.broadcast_to(pixels, self._batch + pixels.shape[-3:])

    def _masked(self, given: object) -> Array:
        result = self.array
        if isinstance(given, np.ma.MaskedArray):
            if not isinstance(result, np.ma.MaskedArray):
                result = np.ma.MaskedArray(
                    result, fill_value=given.fill_value if result.dtype == given.dtype else None
                )
            result.mask = np.broadcast_to(np.ma.getmaskarray(given), result.shape)
        elif isinstance(result, np.ma.MaskedArray):
            result.mask = np.False_
        return result
