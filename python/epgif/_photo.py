"""Enhancement for photos."""

import math
from functools import partial

import numpy as np  # noqa: F401 (the examples use it)
from numpy.typing import DTypeLike

from . import _native
from ._arguments import number
from ._arrays import Array, ImageLike, Images, arrange, nominal_range, result_type, wanted_type
from ._calls import Destination
from ._layout import ChannelAxis
from ._ranges import warns_of_range


def _with_known_white(image: Images, source_range: float | None, converted: bool) -> Images:
    """The images as they are, or as floats with white at 1. `converted` says that the result changes type."""
    if source_range is not None:
        if not 0 < number(source_range, "source_range") < math.inf:
            raise ValueError(f"source_range is {source_range}; it must be above 0 and finite")
        return image.as_floats(float(source_range))
    dtype = image.pixels.dtype
    # Floats keep a converted result from being rounded on the way, but a signed type's black is not 0.
    if image.is_native and (not converted or dtype.kind == "i"):
        return image
    if dtype.kind == "i" or (dtype.kind == "u" and dtype.itemsize == 8):
        raise ValueError(f"image is of {dtype}, and its white is unknown; give source_range, such as 255")
    return image.as_floats(nominal_range(dtype))


@partial(warns_of_range, advice=", or give its white as source_range")
def enhance_photo(
    image: ImageLike,
    detail: float = 1.0,
    shadows: float = 0.0,
    highlights: float = 0.0,
    noise: float | None = None,
    *,
    source_range: float | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Bring out a photo's texture, but not its noise, and without halos, clipping or shifts of hue.

    Parameters
    ----------
    image
        Grey or colour, encoded for display as in a JPEG. Integers span their type and floats span [0, 1].
        The last of two or four channels is alpha. Transparent, masked and NaN pixels have no weight. The
        frames of a video can be given one by one, and do not flicker.
    detail
        From 0 to 100. At 1 texture about doubles, and at 0 it stays.
    shadows, highlights
        From 0 to 1: how much the dark areas are brightened, and the bright ones darkened.
    noise
        The deviation of white noise, in the image's units. By default the noise is measured, which also
        covers smoothed noise, JPEG's blocks and noise that varies with brightness.
    source_range
        The value of white, with black at 0, such as 4095 for 12 bits in 16.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Examples
    --------
    >>> photo = np.random.default_rng(0).normal(0.5, 0.005, (100, 200))
    >>> photo[:, 100:] += 0.03 * np.sin(np.arange(100) / 1.5)
    >>> crisp = enhance_photo(photo)
    >>> round(float(crisp[:, :80].std() / photo[:, :80].std()), 1)
    1.0
    >>> bool(crisp[:, 120:].std() > 2 * photo[:, 120:].std())
    True
    """
    given = arrange(channel_axis, {"image": image})["image"]
    default = result_type(given.pixels.dtype)
    wanted = wanted_type(default, dtype, out)
    source = _with_known_white(given, source_range, result_type(wanted) != default)
    strengths = number(detail, "detail"), number(shadows, "shadows"), number(highlights, "highlights")
    deviation = -1 if noise is None else number(noise, "noise") / source.unit
    destination = Destination([source], source.pixels.shape[-3:], source.axis, default, dtype, out)
    return destination.fill(
        lambda src, dst: _native.enhance_photo(src, dst, *strengths, deviation),
        swapped=[] if bgr else ["image", "out"],
        made=result_type(source.pixels.dtype),
        unit=source.unit,
        masked_like=image,
    )
