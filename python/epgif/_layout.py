"""Finds the batch, row, column and channel axes of a call's arrays."""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from ._arguments import whole_number

ChannelAxis: TypeAlias = int | Literal["auto"] | None
Shape: TypeAlias = tuple[int, ...]


def _own_axis(name: str, shape: Shape, channel_axis: ChannelAxis) -> int:
    if channel_axis == "auto":
        if shape[-1] > 4:
            raise ValueError(
                f"{name} has shape {shape}, which is ambiguous; give channel_axis, or channel_axis=None "
                "for a batch of grey images"
            )
        return len(shape) - 1
    axis = whole_number(channel_axis, "channel_axis")
    if len(shape) < 3 or not -len(shape) <= axis < len(shape):
        raise ValueError(f"channel_axis is {axis}, but {name} has shape {shape} and so no such channels")
    return axis % len(shape)


def channel_axes(shapes: Mapping[str, Shape], channel_axis: ChannelAxis) -> dict[str, int | None]:
    """The axis of each argument's channels, or None if it is grey.

    `channel_axis` applies to the arguments with the most dimensions. An argument with one dimension fewer is
    grey, and so is any 2-D argument.
    """
    lead = max(shapes, key=lambda name: len(shapes[name]))
    most = len(shapes[lead])
    axes: dict[str, int | None] = {}
    for name, shape in shapes.items():
        if len(shape) < 2 or 0 in shape:
            raise ValueError(f"{name} has shape {shape}; it must have rows and columns, and not be empty")
        if channel_axis is None or (most == 2 and channel_axis == "auto"):
            axes[name] = None
        elif len(shape) == most:
            axes[name] = _own_axis(name, shape, channel_axis)
        elif len(shape) in (2, most - 1):
            axes[name] = None
        else:
            raise ValueError(
                f"{name} has shape {shape} but {lead} has {shapes[lead]}, which is ambiguous; "
                "give both as many dimensions, with a length of 1 where one serves the whole batch"
            )
    return axes


def channels_last(array: Any, axis: int | None) -> Any:
    """A view of a NumPy or Dask array as batch x rows x columns x channels."""
    if axis is None:
        return array[..., None]
    return array if axis == array.ndim - 1 else np.moveaxis(array, axis, -1)


def given_shape(shape: Shape, axis: int | None) -> Shape:
    """The inverse of channels_last() for a shape: moves the channels back to `axis`, or drops them."""
    return shape[:-1] if axis is None else (*shape[:axis], shape[-1], *shape[axis:-1])


def common_batch(shapes: Mapping[str, Shape]) -> Shape:
    """The shape to which the arrays' batch axes broadcast. `shapes` must have the channels last."""
    batches = {name: shape[:-3] for name, shape in shapes.items() if len(shape) > 3}
    try:
        return np.broadcast_shapes(*batches.values()) if batches else ()
    except ValueError:
        found = " and ".join(f"{name} is a batch of {batch}" for name, batch in batches.items())
        raise ValueError(
            f"{found}; they must broadcast. To share a colour image, give it a first axis of length 1"
        ) from None
