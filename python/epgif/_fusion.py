"""Exposure fusion."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice
from ._arrays import Array, ImageLike, Images, arrange, as_array
from ._calls import Destination, readable
from ._filter import Filter, checked
from ._layout import ChannelAxis, channel_axes

Preset: TypeAlias = Literal[
    "default", "mertens", "kou2017", "li2017", "li2017_detail", "wang2019", "epgif_paper"
]


def _stack_of(frames: Any, channel_axis: ChannelAxis) -> tuple[Any, ChannelAxis]:
    """Something with a length that can be indexed twice, and the channel axis of its items."""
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
    return images.whole()


def fuse(
    frames: Iterable[ImageLike] | ImageLike,
    *,
    method: Preset = "default",
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Merge aligned exposures of one scene into one well-exposed image.

    Parameters
    ----------
    frames
        Images of one shape and type, in any order: uint8, uint16, or floats in [0, 1]. A sequence is read
        twice, one frame at a time, so it may load each on demand.
    method
        "default" scores best. The others are published methods.
    filter
        What smooths the weights, in place of the method's own choice.
    channel_axis, bgr, dtype, out
        As in all of `epgif`. `channel_axis` counts the axes of `frames` if that is one array.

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
    fusion = _native.Fusion.create(choice(method, "method", get_args(Preset)), handle)
    stack, channel_axis = _stack_of(frames, channel_axis)
    if len(stack) == 0:
        raise ValueError("frames is empty; it must hold at least one image")
    for step in (fusion.survey, fusion.blend):
        for index in range(len(stack)):
            frame = _frame(stack[index], index, channel_axis)
            step(readable(frame.pixels, not bgr))
    floats = np.dtype(np.float32)
    destination = Destination([], frame.pixels.shape, frame.axis, floats, dtype, out)
    wanted = destination.array.dtype
    white = 1 if wanted.kind == "f" else np.iinfo(wanted).max
    return destination.fill(fusion.finish, swapped=[] if bgr else ["out"], made=floats, unit=white)
