"""Refines depth maps and label maps along the edges of a photo."""

from dataclasses import replace
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number
from ._arrays import NATIVE_TYPES, Array, ImageLike, arrange, result_type, split_holes
from ._calls import Destination, writable
from ._filter import Filter, checked
from ._layout import ChannelAxis
from ._ranges import warns_of_range
from ._refiner import Refiner

DepthSource: TypeAlias = Literal["exact", "stereo", "sensor", "network"]


def _fill_limit(max_fill: float | None) -> float:
    """`max_fill` for the library, in which -1 is no limit."""
    limit = np.inf if max_fill is None else number(max_fill, "max_fill")
    if not limit >= 0:
        raise ValueError(f"max_fill is {limit:g}; it must be at least 0, or None for no limit")
    return -1.0 if limit == np.inf else limit


def refine_depth(
    photo: ImageLike,
    depth: ImageLike,
    valid: ImageLike | None = None,
    *,
    source: DepthSource = "exact",
    noise: float | None = None,
    max_fill: float | None = None,
    reach: float = 0.0,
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
        A mask that is False or 0 at holes, such as `depth != 0`; or float weights from 0 to 1, such as a
        matcher's confidence.
    source
        "exact" believes every measurement, but for noise. "stereo" is a matcher's disparity, "sensor" the
        distances from a depth camera or LiDAR, and "network" an estimate with soft edges. Values of 0 or less
        are holes for "sensor", and for "stereo" without `valid`.
    noise
        The standard deviation of the map's noise, in its units; None estimates it. With 0, the valid pixels
        of an exact map of the photo's size stay as they are.
    max_fill
        Pixels that are farther than this from every measurement stay holes: NaN in floats, and 0 in integers.
        It is in pixels of the photo. None fills every hole.
    reach
        Moves the map's edges onto the photo's, if they are up to this many pixels off. 0 follows the photo
        only as far as it agrees with the map.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    A map of the photo's size, in the same units and type.

    Examples
    --------
    >>> photo = np.repeat([[40, 200]], 32, axis=0).repeat(16, axis=1).astype(np.uint8)
    >>> depth = np.where(photo > 100, 2000, 1000).astype(np.uint16)
    >>> depth[:, 13:20] = 0
    >>> refine_depth(photo, depth, depth != 0)[0, 14:18]
    array([1000, 1000, 2000, 2000], dtype=uint16)
    """
    refiner = DepthRefiner(source, noise=noise, max_fill=max_fill, reach=reach, bgr=bgr)
    return refiner(photo, depth, valid, channel_axis=channel_axis, dtype=dtype, out=out)


class DepthRefiner(Refiner[_native.DepthRefiner]):
    """`refine_depth` as an object, which can keep the maps of a video steady.

    With `video`, each call is the next frame of one stream, and a batch is several frames in order. Where the
    photo has not changed, a pixel is averaged with its past. What moves is followed at once, and a cut or a
    new size starts anew by itself. A copy or a pickle holds the settings alone.

    Examples
    --------
    >>> refiner = DepthRefiner("sensor", video=True, max_fill=2)
    >>> frame, depth = np.zeros((32, 32), np.uint8), np.full((32, 32), 1500, np.uint16)
    >>> depth[:, 16:] = 0
    >>> refiner(frame, depth)[0, 15:20]
    array([1500, 1500, 1500,    0,    0], dtype=uint16)
    """

    def __init__(
        self,
        source: DepthSource = "exact",
        video: bool = False,
        *,
        noise: float | None = None,
        max_fill: float | None = None,
        reach: float = 0.0,
        bgr: bool = False,
    ) -> None:
        handle = _native.DepthRefiner.create(
            choice(source, "source", get_args(DepthSource)),
            bool(video),
            -1.0 if noise is None else number(noise, "noise"),
            _fill_limit(max_fill),
            number(reach, "reach"),
        )
        super().__init__(
            handle,
            source=source,
            video=bool(video),
            noise=noise,
            max_fill=max_fill,
            reach=reach,
            bgr=bool(bgr),
        )

    def __call__(
        self,
        photo: ImageLike,
        depth: ImageLike,
        valid: ImageLike | None = None,
        *,
        channel_axis: ChannelAxis = "auto",
        dtype: DTypeLike | None = None,
        out: ImageLike | None = None,
    ) -> Array:
        """The refined map. The arguments are those of `refine_depth`."""
        given = arrange(channel_axis, {"photo": photo, "depth": depth}, valid=valid)
        guide = given["photo"].without_holes()
        values, weights = split_holes(given["depth"], given.get("valid"))
        default = result_type(values.pixels.dtype)
        destination = Destination(
            [guide, values.native(), weights], (*guide.size, 1), values.axis, default, dtype, out
        )
        with self._lock:
            return destination.fill(self._handle.apply, swapped=[] if self._settings["bgr"] else ["photo"])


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
