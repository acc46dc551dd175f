"""Refines masks, depth maps and label maps along the edges of a photo."""

from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number
from ._arrays import NATIVE_TYPES, Array, ImageLike, Images, arrange, result_type, split_holes
from ._calls import Destination, writable
from ._filter import Filter, checked
from ._layout import ChannelAxis
from ._ranges import warns_of_range

_MASK_KINDS = ("auto", "binary", "probability", "coverage")


def _native_mask(mask: Images) -> Images:
    """The mask in a type that the library accepts.

    The library infers full foreground from the values and the type: 1, 255, 65535 or the type's maximum. So
    an integer type that OpenCV lacks becomes int32 if its values are small, and otherwise floats in [0, 1].
    """
    pixels = mask.pixels
    if pixels.dtype.kind in "iu" and pixels.dtype.newbyteorder("=") not in NATIVE_TYPES:
        usual = -(2**31) <= int(pixels.min()) and int(pixels.max()) <= 65535
        mask = replace(mask, pixels=pixels.astype(np.int32) if usual else pixels / np.iinfo(pixels.dtype).max)
    return mask.without_holes()


def refine_matte(
    photo: ImageLike,
    mask: ImageLike,
    *,
    kind: Literal["auto", "binary", "probability", "coverage"] = "auto",
    reach: float = 0.0,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Turn a rough or small mask into an alpha matte that follows the photo's edges and hair.

    Parameters
    ----------
    photo
        Grey or colour, in any range.
    mask
        One channel of any size, which is stretched over the photo: bools, or values from 0 up to 1, 255 or
        65535.
    kind
        "binary" for in or out, "probability" for a soft mask whose edge may be off, and "coverage" if each
        pixel holds its true share of foreground. "auto" is "binary" for a mask of two values, and otherwise
        "probability".
    reach
        How many pixels of the photo the mask's edge may be off. With 0, this is chosen from the images.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    The matte, of the photo's size. Opaque is 1 in floats, and the largest value of an integer type. By
    default it has the mask's type if that is uint8, uint16 or a float, and otherwise float32.

    Examples
    --------
    >>> photo = np.zeros((64, 64, 3), np.uint8)
    >>> photo[:, 30:] = (200, 120, 40)
    >>> mask = np.indices((16, 16))[1] >= 8  # Its edge is two pixels off.
    >>> refine_matte(photo, mask)[32, 28:32].round()
    array([0., 0., 1., 1.], dtype=float32)
    """
    given = arrange(channel_axis, {"photo": photo, "mask": mask})
    guide, given_mask = given["photo"].without_holes(), given["mask"]
    code, reach = choice(kind, "kind", _MASK_KINDS), number(reach, "reach")
    default = result_type(given_mask.pixels.dtype)
    if default.kind != "f" and default not in (np.uint8, np.uint16):
        default = np.dtype(np.float32)
    destination = Destination(
        [guide, _native_mask(given_mask)], (*guide.size, 1), given_mask.axis, default, dtype, out
    )
    wanted = destination.array.dtype.newbyteorder("=")
    return destination.fill(
        lambda image, values, dst: _native.refine_matte(image, values, dst, code, reach),
        swapped=[] if bgr else ["photo"],
        unit=1 if wanted in NATIVE_TYPES or wanted.kind == "f" else np.iinfo(wanted).max,
    )


def estimate_foreground(
    photo: ImageLike,
    alpha: ImageLike,
    *,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    out: ImageLike | None = None,
) -> Array:
    """The foreground's own colours, so that a cut-out carries no fringe of the old background.

    `alpha` is a matte of the photo's size, as from `refine_matte`. The result has the photo's shape and type,
    and is not premultiplied. Each channel is solved on its own, so `bgr` changes nothing.

    Examples
    --------
    >>> alpha = np.tile(np.linspace(-1, 2, 48).clip(0, 1), (16, 1))
    >>> photo = 0.9 * alpha + 0.1 * (1 - alpha)
    >>> float(photo[8, 24].round(1)), float(estimate_foreground(photo, alpha)[8, 24].round(1))
    (0.5, 0.9)
    """
    given = arrange(channel_axis, {"photo": photo, "alpha": alpha})
    image = given["photo"].without_holes()
    default = result_type(given["photo"].pixels.dtype)
    destination = Destination(
        [image, _native_mask(given["alpha"])], image.pixels.shape[-3:], image.axis, default, out=out
    )
    return destination.fill(_native.estimate_foreground, made=result_type(image.pixels.dtype))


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
        The guide, of the labels' size. With more than four bands, its first principal component is used.
    labels
        One channel of whole numbers or bools, or a channel of probabilities for each class.
    filter
        The filter that smooths each class's map. The default is GIF of radius 3, with the photo's span as its
        guide range.
    channel_axis, bgr, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    For labels, a map of their shape and type that holds only their values. For probabilities, the index of
    the class as int32, without the channel axis.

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
