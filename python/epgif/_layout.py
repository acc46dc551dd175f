"""Finds the batch, row, column and channel axes of a call's arrays."""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from ._arguments import whole_number

ChannelAxis: TypeAlias = int | Literal["auto"] | None
Shape: TypeAlias = tuple[int, ...]


def _own_axis(name: str, shape: Shape, channel_axis: ChannelAxis) -> int:
    if channel_axis == "auto":
        if shape[-1] > 4 and shape[-3] == 1:
            return len(shape) - 3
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


def _plane_of(shape: Shape) -> Shape | None:
    """The rows and columns of a single grey image that has further axes of length 1; otherwise None."""
    rest = shape[:-1] if shape[-1:] == (1,) else shape
    return rest[-2:] if len(shape) > 2 and set(rest[:-2]) <= {1} else None


def without_unit_axes(arrays: Mapping[str, Any], channel_axis: ChannelAxis) -> dict[str, Any]:
    """The NumPy or Dask arrays, with each that is one grey image as networks give it viewed as 2-D.

    That is (1, H, W), (1, 1, H, W) or (1, H, W, 1), beside a first argument that is one image. Such axes
    must not make that image a batch of its rows, nor the result a batch of one.
    """
    (_, first), *others = ((name, array.shape) for name, array in arrays.items())
    axis = -1 if channel_axis in ("auto", None) else whole_number(channel_axis, "channel_axis")
    is_colour = channel_axis is not None and len(first) == 3 and -3 <= axis < 3 and first[axis] <= 4
    viewed = dict(arrays)
    for name, shape in others:
        plane = _plane_of(shape)
        # (1, W, C) may also be a single row with its channels.
        lacks_channels = axis in (-1, 2) and shape[-1:] > (4,) and shape[:2] != first[:2]
        if is_colour:
            is_one_image = len(shape) > 3 or lacks_channels
        elif channel_axis is None:  # A trailing axis would otherwise make each row an image of one column.
            is_one_image = len(first) == 2 and first[-1] > 1 and shape[-1:] == (1,)
        else:
            is_one_image = len(first) == 2 and channel_axis == "auto" and lacks_channels
        if plane and is_one_image:
            viewed[name] = arrays[name].reshape(plane)
    return viewed


def _is_grey_batch(shape: Shape, lead: Shape) -> bool:
    """Whether `shape`, which has fewer dimensions than the channels-last `lead`, lacks a channel axis."""
    if len(shape) != len(lead) - 1:
        return False
    same_batch = all(own in (1, other) for own, other in zip(shape[:-2], lead, strict=False))
    is_tiny_mask = same_batch and shape[-2] <= 4 * shape[-1]
    has_unit_axis = 1 in (shape[-1], lead[-1], max(lead[:-3], default=1))
    return shape[-1] > 4 or shape[-2:] == lead[-3:-1] or is_tiny_mask or not has_unit_axis


def channel_axes(shapes: Mapping[str, Shape], channel_axis: ChannelAxis) -> dict[str, int | None]:
    """The axis of each argument's channels, or None if it is grey.

    `channel_axis` applies to the arguments with the most dimensions. An argument with one dimension fewer is
    grey, unless an axis of length 1 is all that makes it seem so: then its channels are last. Any 2-D
    argument is grey.
    """
    for name, shape in shapes.items():
        if len(shape) < 2 or 0 in shape:
            raise ValueError(f"{name} has shape {shape}; it must have rows and columns, and not be empty")
    lead = max(shapes, key=lambda name: len(shapes[name]))
    most = shapes[lead]
    if channel_axis is None or (len(most) == 2 and channel_axis == "auto"):
        return dict.fromkeys(shapes)
    at = _own_axis(lead, most, channel_axis)
    axes: dict[str, int | None] = {}
    for name, shape in shapes.items():
        if len(shape) == len(most):
            axes[name] = _own_axis(name, shape, channel_axis)
        elif len(shape) == 2 or _is_grey_batch(shape, (*most[:at], *most[at + 1 :], most[at])):
            axes[name] = None
        elif len(shape) == len(most) - 1:
            axes[name] = -1
        else:
            raise ValueError(
                f"{name} has shape {shape} but {lead} has {most}, which is ambiguous; "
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
    if axis is None:
        return shape[:-1]
    return shape if axis == -1 else (*shape[:axis], shape[-1], *shape[axis:-1])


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
