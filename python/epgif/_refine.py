"""Refines depth maps and label maps along the edges of a photo."""

from dataclasses import replace

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import number
from ._arrays import NATIVE_TYPES, Array, ImageLike, arrange, result_type, split_holes
from ._calls import Destination, writable
from ._filter import Filter, checked
from ._layout import ChannelAxis
from ._ranges import warns_of_range


def refine_depth(
    photo: ImageLike,
    depth: ImageLike,
    valid: ImageLike | None = None,
    *,
    noise: float | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Enlarge, denoise and fill a depth or disparity map along the photo's edges.

    Parameters
    ----------
    photo
        Grey or colour, in any range.
    depth
        One channel in any units, dense or sparse, of the photo's size or smaller. NaN, infinity and masked
        values are holes.
    valid
        A mask that is False or 0 at holes, such as `depth != 0`; or float weights from 0 to 1.
    noise
        The standard deviation of the map's noise, in its units; None estimates it. With 0, the valid pixels
        of a full-size map stay as they are.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    A map of the photo's size without holes, in the same units and type.

    Examples
    --------
    >>> photo = np.repeat([[40, 200]], 32, axis=0).repeat(16, axis=1).astype(np.uint8)
    >>> depth = np.where(photo > 100, 2000, 1000).astype(np.uint16)
    >>> depth[:, 13:20] = 0
    >>> refine_depth(photo, depth, depth != 0)[0, 14:18]
    array([1000, 1000, 2000, 2000], dtype=uint16)
    """
    given = arrange(channel_axis, {"photo": photo, "depth": depth}, valid=valid)
    guide, deviation = given["photo"].without_holes(), -1.0 if noise is None else number(noise, "noise")
    source, weights = split_holes(given["depth"], given.get("valid"))
    default = result_type(source.pixels.dtype)
    destination = Destination(
        [guide, source.native(), weights], (*guide.size, 1), source.axis, default, dtype, out
    )
    return destination.fill(
        lambda image, values, mask, dst: _native.refine_depth(image, values, mask, dst, deviation),
        swapped=[] if bgr else ["photo"],
    )


@warns_of_range
def refine_labels(
    photo: ImageLike,
    labels: ImageLike,
    *,
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    out: ImageLike | None = None,
) -> Array:
    """Move the boundaries of a segmentation or classification to the edges of a photo.

    Parameters
    ----------
    photo
        The guide. With more than four bands, its first principal components are used.
    labels
        One channel of whole numbers or bools, or a channel of probabilities or logits for each class. A
        map that is smaller than the photo is stretched over it.
    filter
        The filter that smooths each class's map. The default is GIF of radius 3, with the photo's span as its
        guide range; or for a smaller map, `refine_matte` on each class.
    channel_axis, bgr, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    A map of the photo's size. For labels, it has their type and holds only their values. For probabilities or
    logits, it holds the index of the class as int32, and has no channel axis.

    Examples
    --------
    >>> photo = np.repeat([[0.1, 0.9]], 20, axis=0).repeat(10, axis=1)
    >>> labels = np.where(np.indices(photo.shape)[1] < 9, 7, 42)
    >>> refine_labels(photo, labels)[0, 8:12]
    array([ 7,  7, 42, 42])
    """
    given = arrange(channel_axis, {"photo": photo, "labels": labels})
    guide, maps = given["photo"], given["labels"]
    handle = None if filter is None else checked(filter)._handle
    guide = filter._readable(guide, "guide_range") if filter and guide.channels <= 4 else guide.native()
    is_map = maps.channels == 1
    dtype = maps.pixels.dtype.newbyteorder("=") if is_map else np.dtype(np.int32)
    axis, shape = maps.axis if is_map else None, (*guide.size, 1)
    classes = None
    if dtype not in NATIVE_TYPES:  # Pass indices instead, since no float holds every 64-bit label.
        classes, indices = np.unique(maps.pixels, return_inverse=True)
        maps = replace(maps, pixels=indices.reshape(maps.pixels.shape).astype(np.int32))
    refined = Destination(
        [guide, maps.without_holes()], shape, axis, dtype if classes is None else np.dtype(np.int32)
    ).fill(
        lambda image, values, dst: _native.refine_labels(image, values, dst, handle),
        swapped=[] if bgr else ["photo"],
    )
    result = refined if classes is None else classes[refined]
    if out is None:
        return result
    target = writable(out, result.shape)
    np.copyto(target, result, casting="safe")
    return target
