"""The range of data that does not fill its type: estimating it, and warning when it was not set."""

import warnings
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np

from . import _native
from ._arrays import ImageLike, Images, arrange, split_holes
from ._calls import readable
from ._layout import ChannelAxis, common_batch

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class RangeWarning(UserWarning):
    """The data spans far more or far less than its type's range, and no range was given."""


def warns_of_range(
    function: Callable[Arguments, Result],
    advice: str = " with source_range or guide_range, which take epgif.estimate_range(image)",
) -> Callable[Arguments, Result]:
    """Raise the library's first warning during `function` as a RangeWarning, at the line of its caller.

    `advice` continues the library's sentence.
    """

    @wraps(function)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        _native.take_warning()  # That of an earlier call which failed.
        result = function(*arguments, **keywords)
        if message := _native.take_warning():
            warnings.warn(message + advice, RangeWarning, stacklevel=2)
        return result

    return call


def estimate_range(
    image: ImageLike, *, valid: ImageLike | None = None, channel_axis: ChannelAxis = "auto"
) -> float:
    """A `source_range` or `guide_range` for data that does not fill its type, such as terrain or radiance.

    It is the span from the 1st to the 99th percentile of a sample of the values; for a batch, the widest
    such span. Holes do not count, nor does the last of two or four channels, which may be alpha. `smooth` and
    `enhance` call it for a range of "auto".

    >>> round(estimate_range(np.linspace(500, 600, 10000).reshape(100, 100)))
    98
    """
    given = arrange(channel_axis, {"image": image}, valid=valid)
    return range_of(given["image"], given.get("valid"))


def range_of(image: Images, valid: Images | None) -> float:
    source, weights = split_holes(image, valid)
    inputs = [source.native(), weights] if weights else [source.native()]
    batch = common_batch({each.name: each.pixels.shape for each in inputs})
    arrays = [np.broadcast_to(each.pixels, batch + each.pixels.shape[-3:]) for each in inputs]
    return max(
        _native.estimate_range(readable(arrays[0][index]), readable(arrays[1][index]) if weights else None)
        for index in np.ndindex(batch)
    )
