"""Exposure fusion."""

import warnings
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number, whole_number
from ._arrays import Array, ImageLike, Images, arrange, as_array
from ._calls import Destination, readable
from ._filter import Filter, checked
from ._layout import ChannelAxis, channel_axes

Preset: TypeAlias = Literal[
    "default", "mertens", "kou2017", "li2017", "li2017_detail", "wang2019", "epgif_paper"
]


def _stack_of(frames: Any, channel_axis: ChannelAxis) -> tuple[Any, ChannelAxis]:
    """The frames as a sequence that can be read more than once, and the channel axis of one frame."""
    if not hasattr(frames, "shape"):
        if not isinstance(frames, Iterable) or isinstance(frames, str | bytes):
            raise TypeError(f"frames is a {type(frames).__name__}; it must be a sequence of images")
        return frames if isinstance(frames, Sequence) else list(frames), channel_axis
    stack = as_array(frames, "frames")
    if stack.ndim < 3 or (stack.ndim == 3 and stack.shape[2] <= 4 and channel_axis == "auto"):
        raise ValueError(
            f"frames has shape {stack.shape}, like one image; it must hold the frames along its first axis"
        )
    if channel_axis is None or channel_axis == "auto":
        return stack, channel_axis
    axis = channel_axes({"frames": stack.shape}, channel_axis)["frames"]
    if not axis:
        raise ValueError(f"channel_axis is {channel_axis}, but that axis of frames holds the frames")
    return stack, axis - 1


def _frame(frame: Any, index: int, channel_axis: ChannelAxis) -> Images:
    name = f"frame {index}"
    images = arrange(channel_axis, {name: frame})[name]
    if images.pixels.ndim > 3:
        raise ValueError(f"{name} is a batch of {images.pixels.shape[:-3]}; it must be one image")
    if images.pixels.dtype.kind in "iu" and images.pixels.dtype.name not in ("uint8", "uint16"):
        raise TypeError(f"{name} is of {images.pixels.dtype}; it must be of uint8, uint16 or floats")
    return images.without_holes()


def _reference_in(count: int, reference: int | None) -> int:
    """The index from 0, or -1 to let the library choose."""
    if reference is None:
        return -1
    index = whole_number(reference, "reference")
    if not -count <= index < count:
        raise ValueError(f"reference is {index}; it must be the index of one of the {count} frames")
    return index % count


def _aligner_of(stack: Any, reference: int, channel_axis: ChannelAxis, bgr: bool) -> _native.Aligner:
    """An aligner that has seen every frame. Warns about each frame that it cannot align."""
    aligner = _native.Aligner()
    aligner.set_reference(reference)
    for index in range(len(stack)):
        aligner.survey(readable(_frame(stack[index], index, channel_axis).pixels, not bgr))
    for index in range(len(stack)):
        if not aligner.is_aligned(index):
            warnings.warn(f"frame {index} cannot be aligned, and is fused as it lies", stacklevel=3)
    return aligner


def _blank_with_alpha(like: Array, dtype: DTypeLike) -> Array:
    rows, columns, channels = like.shape
    return np.empty((rows, columns, channels + channels % 2), dtype)


def _finish_without_alpha(fusion: _native.Fusion, like: Array, dst: Array | list[Array]) -> None:
    """Drop the alpha that alignment added. It is opaque, since the reference frame covers every pixel."""
    result = _blank_with_alpha(like, np.float32)
    fusion.finish(result)
    if isinstance(dst, list):
        for channel, plane in enumerate(dst):
            plane[..., 0] = result[..., channel]
    else:
        dst[...] = result[..., :-1]


def fuse(
    frames: Iterable[ImageLike] | ImageLike,
    *,
    method: Preset = "default",
    filter: Filter | None = None,
    align: bool = False,
    deghost: bool = False,
    reference: int | None = None,
    wrap: bool = False,
    frame_range: float | None = None,
    linear: bool = False,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Merge exposures of one scene into one well-exposed image.

    Parameters
    ----------
    frames
        Images of one shape and type, in any order: uint8, uint16 or floats. A second or fourth channel is
        alpha, and transparent pixels do not count. The frames are read one at a time, so a sequence may load
        them on demand. Each is read twice, or three times with `align`.
    method
        "default" scores best. The others are published methods.
    filter
        The filter that smooths the weight maps, in place of the method's own.
    align
        Register hand-held frames to the reference, for shift, rotation and perspective. A frame that
        cannot be aligned is fused as it is, with a warning.
    deghost
        Take each moving object from the reference, so that it leaves no ghosts.
    reference
        The index of that frame; a negative one counts from the end. By default the middle one by brightness.
    wrap
        The left edge meets the right, as in a panorama of 360 degrees.
    frame_range
        The value of white in the frames, if it is not 255, 65535, or 1 for floats. Values far outside the
        range are refused.
    linear
        The frames are in linear light, and the result will be too. Light beyond white is clipped.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`. If `frames` is one array, `channel_axis` is an axis of that
        array, and not of one frame.

    Returns
    -------
    An image of a frame's shape, as float32 from 0 to 1. In an integer `dtype`, white is the largest value.

    Examples
    --------
    >>> scene = np.random.default_rng(0).random((32, 32, 3))
    >>> fused = fuse([scene / 4, (scene * 2).clip(0, 1)], dtype=np.uint8)
    >>> fused.shape, fused.dtype.name
    ((32, 32, 3), 'uint8')
    """
    handle = None if filter is None else checked(filter)._handle
    preset = choice(method, "method", get_args(Preset))
    frame_white = 0 if frame_range is None else number(frame_range, "frame_range")
    stack, channel_axis = _stack_of(frames, channel_axis)
    if len(stack) == 0:
        raise ValueError("frames is empty; it must hold at least one image")
    chosen = _reference_in(len(stack), reference)
    fusion = _native.Fusion.create(
        preset, handle, frame_white, bool(linear), bool(wrap), bool(deghost), chosen
    )
    aligner = _aligner_of(stack, chosen, channel_axis, bgr) if align else None
    for step in (fusion.survey, fusion.blend):
        for index in range(len(stack)):
            frame = _frame(stack[index], index, channel_axis)
            image = readable(frame.pixels, not bgr)
            if aligner:
                moved = _blank_with_alpha(frame.pixels, frame.pixels.dtype.newbyteorder("="))
                aligner.warp(index, image, moved)
                image = moved
            step(image)
    floats = np.dtype(np.float32)
    destination = Destination([], frame.pixels.shape, frame.axis, floats, dtype, out)
    wanted = destination.array.dtype
    white = 1 if wanted.kind == "f" else np.iinfo(wanted).max
    gained_alpha = align and frame.channels % 2 == 1
    finish = partial(_finish_without_alpha, fusion, frame.pixels) if gained_alpha else fusion.finish
    return destination.fill(finish, swapped=[] if bgr else ["out"], made=floats, unit=white)
