"""The functions that run one filter: smooth, enhance and upsample."""

from dataclasses import fields
from functools import lru_cache, partial
from typing import Any

import numpy as np  # noqa: F401 (the examples use it)
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number
from ._arrays import Array, ImageLike, arrange, result_type, split_holes, wanted_type
from ._calls import Destination
from ._filter import CLASSES, Filter, GlobalFilter, checked
from ._layout import ChannelAxis
from ._ranges import range_of, warns_of_range


@lru_cache(maxsize=64, typed=True)
def _cached_filter(method: str, joint: bool, default_radius: int, **parameters: Any) -> Filter:
    """The filter for these keywords. It is shared between calls, so it must not be changed."""
    kind = CLASSES[list(CLASSES)[choice(method, "method", list(CLASSES))]]
    if issubclass(kind, GlobalFilter) and parameters["radius"] == default_radius:
        del parameters["radius"]
    known = [field.name for field in fields(kind)]
    for name in parameters:
        if name not in known:
            raise TypeError(f"{name!r} is not a parameter of {kind.__name__}, which has {', '.join(known)}")
    if joint and "edge_slope" in known:
        parameters.setdefault("edge_slope", "fitted")
    return kind(**parameters)


def chosen_filter(filter: Filter | None, joint: bool, default_radius: int, **arguments: Any) -> Filter:
    """The call's `filter` argument, or else the filter that `method` and the other keywords describe.

    `joint` is whether the call has a separate guide. `default_radius` is the calling function's default.
    """
    if filter is not None:
        if arguments != {"method": "epgif", "radius": default_radius, "lam": 0.01}:
            raise TypeError("give either filter, or method and its parameters")
        return checked(filter)
    for name, value in arguments.items():
        if value.__hash__ is None:
            raise TypeError(
                f"{name} is a {type(value).__name__}; a filter's parameter must be a single number or word"
            )
    return _cached_filter(joint=joint, default_radius=default_radius, **arguments)


def _estimate_auto_ranges(
    parameters: dict[str, Any], image: Any, guide: Any, valid: Any, axis: ChannelAxis
) -> None:
    """Replace each range of "auto" in `parameters` by its estimate. Without a guide, `guide` is None."""
    for name in ("source_range", "guide_range"):
        if isinstance(parameters.get(name), str) and parameters[name] == "auto":
            given = arrange(axis, {"image": image}, guide=guide, valid=valid)
            if name == "guide_range" and guide is not None:
                parameters[name] = range_of(given["guide"], None)
            else:
                parameters[name] = range_of(given["image"], given.get("valid"))


@warns_of_range
def smooth(
    image: ImageLike,
    guide: ImageLike | None = None,
    *,
    method: str = "epgif",
    radius: int = 8,
    lam: float = 0.01,
    valid: ImageLike | None = None,
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
    **parameters: Any,
) -> Array:
    """Smooth an image but keep its edges, or those of a guide.

    Parameters
    ----------
    image
        Integers span their type and floats span [0, 1], unless `source_range` is given. NaN, infinity and
        masked values are holes, which are filled where valid pixels lie within twice the radius.
    guide
        An image of the same size, with one to four channels, or as many as `image`. With a guide,
        `edge_slope` defaults to "fitted", so that the guide's edges are not copied into the result where
        `image` lacks them.
    method
        "epgif", "gif", "wgif", "ggif", "wagif", "iwgif", "skwgif", "anisgf", "rog" or "gsf".
    radius
        A window is `2 * radius + 1` pixels wide. ROG and GSF have none.
    lam
        The variance below which detail is smoothed away, for data scaled to [0, 1].
    valid
        A mask that is False or 0 at holes; or float weights from 0 to 1.
    filter
        A filter object, in place of `method` and its parameters.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.
    **parameters
        Any attribute of the method's class, such as `source_range=4095` or `statistics_mode="typical"`.
        A range may also be "auto", which takes it from `estimate_range`.

    Returns
    -------
    An array of the image's shape and type, or of float32 for bools. A masked array keeps its mask, and has
    the filled values in `.data`.

    Examples
    --------
    >>> image = np.repeat([[0.2, 0.8]], 20, axis=0).repeat(20, axis=1)
    >>> image[0, 5] = np.nan
    >>> smooth(image, radius=4)[0, [5, 19, 20]].round(2)
    array([0.2, 0.2, 0.8])
    """
    joint = guide is not None and guide is not image
    _estimate_auto_ranges(parameters, image, guide if joint else None, valid, channel_axis)
    filter = chosen_filter(filter, joint, 8, method=method, radius=radius, lam=lam, **parameters)
    return filter._apply(image, guide, valid, channel_axis, bgr, dtype, out)


@warns_of_range
def enhance(
    image: ImageLike,
    gain: float = 5.0,
    *,
    luma: bool = False,
    method: str = "epgif",
    radius: int = 16,
    lam: float = 0.01,
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
    **parameters: Any,
) -> Array:
    """The paper's detail enhancement: `image + gain * (image - smooth(image))`.

    It boosts noise too; for photos, use `enhance_photo`. The last of two or four channels is alpha.

    Parameters
    ----------
    gain
        0 changes nothing, and -1 gives the smooth base.
    luma
        Whether to add the luma's detail to every channel, so that colours keep their hue.
    image, method, radius, lam, filter, channel_axis, bgr, dtype, out, **parameters
        As in `smooth`. Float results are not clamped.

    Examples
    --------
    >>> texture = np.random.default_rng(0).normal(0.5, 0.01, (40, 40))
    >>> bool(enhance(texture, 2, method="gif").std() > 2.9 * texture.std())
    True
    """
    _estimate_auto_ranges(parameters, image, None, None, channel_axis)
    filter = chosen_filter(filter, False, 16, method=method, radius=radius, lam=lam, **parameters)
    given = arrange(channel_axis, {"image": image})["image"]
    default, handle, gain = result_type(given.pixels.dtype), filter._handle, number(gain, "gain")
    # The library returns its input's type. If the caller wants another type, the input goes in as floats, so
    # that the result is not rounded and saturated on the way.
    wanted = wanted_type(default, dtype, out)
    source = filter._readable(given, floats=result_type(wanted) != default)
    destination = Destination([source], source.pixels.shape[-3:], source.axis, default, dtype, out)
    return destination.fill(
        lambda src, dst: _native.enhance(src, dst, gain, handle, bool(luma)),
        swapped=["image", "out"] if not bgr and (luma or filter._tells_red_from_blue(True)) else [],
        made=result_type(source.pixels.dtype),
        unit=source.unit,
        masked_like=image,
    )


@warns_of_range
def upsample(
    photo: ImageLike,
    small: ImageLike,
    *,
    valid: ImageLike | None = None,
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Enlarge an image to the size of a photo, along the photo's edges and without overshoot.

    For masks and depth, `refine_matte` and `refine_depth` do much better.

    Parameters
    ----------
    photo
        The guide, which must show the same scene as `small`.
    small
        A network's output or any other image, in any units, and no larger than the photo.
    valid
        As in `smooth`, of the size of `small`. Pixels too far from valid data become NaN, or 0 in integers.
    filter
        The guided filter that fits the lines. The default needs no tuning.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Examples
    --------
    >>> photo = np.repeat([[0.0, 1.0]], 8, axis=0).repeat(8, axis=1)
    >>> upsample(photo, 10 + photo[::4, ::4])[0, 6:10].round()
    array([10., 10., 11., 11.])
    """
    given = arrange(channel_axis, {"photo": photo, "small": small}, valid=valid)
    guide, source = given["photo"], given["small"]
    if filter is not None:
        work = partial(_native.upsample, checked(filter)._handle)
        return filter._run(work, source, guide, given.get("valid"), bgr, dtype, out)
    # The default filter takes its ranges from the data and ignores the order of the colours, so nothing needs
    # scaling or swapping.
    default = result_type(source.pixels.dtype)
    source, weights = split_holes(source, given.get("valid"))
    inputs = [guide.native(), source.native(), weights]
    destination = Destination(inputs, (*guide.size, source.channels), source.axis, default, dtype, out)
    return destination.fill(partial(_native.upsample, None))
