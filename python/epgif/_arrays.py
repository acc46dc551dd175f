"""Converts the caller's arrays to the types and masks that the C++ library accepts."""

from dataclasses import dataclass, replace
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._layout import ChannelAxis, channel_axes, channels_last, without_unit_axes


class Tensor(Protocol):
    @property
    def __dlpack__(self) -> Any: ...


Array: TypeAlias = NDArray[Any]
ImageLike: TypeAlias = ArrayLike | Tensor
DType: TypeAlias = np.dtype[Any]

#: The element types that every supported version of OpenCV has.
NATIVE_TYPES = frozenset(map(np.dtype, ["u1", "i1", "u2", "i2", "i4", "f2", "f4", "f8"]))


def as_array(given: Any, name: str) -> Array:
    """`given` as a NumPy array of real numbers, sharing its memory if it is an array or a tensor."""
    if given is None:
        raise TypeError(f"{name} is None; it must be an array. Did reading its file fail?")
    array: Array
    if isinstance(given, np.ndarray):
        array = given if isinstance(given, np.ma.MaskedArray) else np.asarray(given)
    elif hasattr(given, "__dlpack__"):
        try:
            array = np.from_dlpack(given)
        except (BufferError, RuntimeError, TypeError, ValueError) as error:
            raise TypeError(
                f"{name} cannot be read ({error}); a tensor must be on the CPU, need no gradient, and have "
                "a type that NumPy has"
            ) from error
    else:
        array = np.asarray(given)
    if array.dtype.kind not in "biuf":
        raise TypeError(
            f"{name} is a {type(given).__name__} of {array.dtype}; it must be an array of real numbers"
        )
    return array


def nominal_range(dtype: DType) -> float:
    """The span of values that counts as [0, 1]."""
    return 2.0 ** (8 * dtype.itemsize) - 1 if dtype.kind in "iu" else 1.0


def result_type(dtype: DType) -> DType:
    """The default type of a filter's result: the input's in native byte order, or float32 for bool."""
    return np.dtype(np.float32) if dtype.kind == "b" else dtype.newbyteorder("=")


@dataclass
class Images:
    """One argument of a call, as batch x rows x columns x channels."""

    name: str
    pixels: Array
    axis: int | None  # The channel axis in the caller's array; None if that has none.
    missing: Array | None = None  # True where a value is masked. One channel applies to all channels.
    unit: float = 1.0  # Multiplying `pixels` by this gives the caller's values.

    @property
    def channels(self) -> int:
        return int(self.pixels.shape[-1])

    @property
    def size(self) -> tuple[int, ...]:
        return self.pixels.shape[-3:-1]

    @property
    def is_native(self) -> bool:
        """Whether the library accepts the type and nothing is masked. The layout may still need a copy."""
        return self.missing is None and self.pixels.dtype.newbyteorder("=") in NATIVE_TYPES

    def as_floats(self, unit: float = 1.0) -> "Images":
        """A float copy, divided by `unit`, with NaN for the missing values."""
        exact = np.float32 if np.can_cast(self.pixels.dtype, np.float32) else np.float64
        pixels: Array = self.pixels.astype(exact, order="C")
        if unit != 1:
            pixels /= unit
        if self.missing is not None:
            pixels = np.where(self.missing, exact(np.nan), pixels)
        return replace(self, pixels=pixels, missing=None, unit=unit)

    def native(self, unit: float = 1.0) -> "Images":
        """These images unchanged if `is_native`, and otherwise as_floats()."""
        return self if self.is_native else self.as_floats(unit)

    def without_holes(self) -> "Images":
        """As native(), but raises ValueError for masked values."""
        if self.missing is not None:
            raise ValueError(f"{self.name} has masked values, which it cannot have here; fill them first")
        return self.native()


def arrange(channel_axis: ChannelAxis, arrays: dict[str, Any], **optional: Any) -> dict[str, Images]:
    """Wrap a call's arrays as Images, keyed by argument name. Optional ones that are None are left out."""
    given = arrays | {name: value for name, value in optional.items() if value is not None}
    given = without_unit_axes({name: as_array(value, name) for name, value in given.items()}, channel_axis)
    axes = channel_axes({name: array.shape for name, array in given.items()}, channel_axis)
    images = {}
    for name, array in given.items():
        images[name] = Images(name, channels_last(np.asarray(array), axes[name]), axes[name])
        if isinstance(array, np.ma.MaskedArray) and np.any(array.mask):
            images[name].missing = channels_last(array.mask, axes[name])
    return images


def _require_same_pixels(valid: Images, source: Images) -> None:
    if valid.size != source.size or valid.channels not in (1, source.channels):
        raise ValueError(
            f"valid has {valid.size} pixels of {valid.channels} channels but {source.name} has "
            f"{source.size} of {source.channels}; it must have the same size, and one channel or as many"
        )


def split_holes(source: Images, valid: Images | None) -> tuple[Images, Images | None]:
    """Merge `valid` and the source's own mask into the library's form: one channel of uint8 or float32.

    Returns the source and that mask. One channel cannot express holes that differ between the channels, so
    such holes stay in the source's `missing`, and become NaN later.
    """
    missing, weights = source.missing, None
    if valid is None and missing is None:
        return source, None
    if valid is not None:
        _require_same_pixels(valid, source)
        pixels = valid.pixels if valid.missing is None else np.where(valid.missing, False, valid.pixels)
        if pixels.dtype.kind == "f":
            weights = pixels.astype(np.float32, copy=False)
        elif missing is None and valid.channels == 1:
            weights = pixels.view(np.uint8) if pixels.itemsize == 1 else (pixels != 0).view(np.uint8)
        else:
            missing = pixels == 0 if missing is None else missing | (pixels == 0)
    if missing is not None and (missing == missing[..., :1]).all():
        present = ~missing[..., :1]
        weights = present.view(np.uint8) if weights is None else weights * present
        missing = None
    return replace(source, missing=missing), None if weights is None else Images("valid", weights, None)


def wanted_type(default: DType, dtype: DTypeLike | None, out: ImageLike | None) -> DType:
    """The type in which the caller wants the result: `dtype`, or else that of `out`, or else `default`."""
    if dtype is not None:
        return np.dtype(dtype)
    return default if out is None else as_array(out, "out").dtype
