"""The base classes of the filter objects: parameters, saving and loading, and applying a filter.

A filter is a dataclass whose fields mirror the parameters of a C++ filter, its `_handle`. Setting a field
copies the handle, lets C++ check and store the value, and reads all fields back. The limits of the parameters
therefore exist only in C++, and a call on another thread keeps the handle that it started with.
"""

import gzip
import os
import re
import shutil
import uuid
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, fields
from pathlib import Path
from typing import Any, ClassVar, Literal, cast

from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number
from ._arrays import Array, ImageLike, Images, arrange, nominal_range, result_type, split_holes
from ._calls import Destination, as_luma, is_colour, plain_destination, readable
from ._layout import ChannelAxis
from ._ranges import warns_of_range

#: The names of each C++ enum's values, in numeric order.
_CHOICES = {
    "window_border": ("clipped", "reflected"),
    "guide_mode": ("auto", "per_channel", "gray", "color"),
    "statistics_mode": ("measured", "typical"),
    "edge_slope": ("unit", "fitted"),
    "weighting": ("contrast", "variance"),
}

#: The filter classes by their names in lower case.
CLASSES: dict[str, type["Filter"]] = {}


def _saved_name(name: str) -> str:
    """A field's key in a saved filter, such as "edgeSlope" for "edge_slope"."""
    return "lambda" if name == "lam" else re.sub("_(.)", lambda match: match[1].upper(), name)


def _as_type_of(default: object, value: float) -> float:
    return bool(value) if isinstance(default, bool) else int(value) if isinstance(default, int) else value


@dataclass(eq=False)
class Filter:
    """An edge-preserving filter. Its parameters are attributes, which are checked as they are set.

    One object may be applied from many threads at once. It can be copied, pickled and saved. A subclass
    may preset parameters, but it cannot change the algorithm, which runs in C++.

    >>> import epgif
    >>> filter = epgif.EPGIF(radius=4)
    >>> filter.lam = -1
    Traceback (most recent call last):
    ValueError: lambda is -1; it must be a number in [0, 1e+30]
    """

    _name: ClassVar[str] = ""

    def __init_subclass__(cls, name: str = "") -> None:
        if name:
            cls._name = name
            CLASSES[name] = cls

    def __post_init__(self) -> None:
        if not self._name:
            raise TypeError(f"{type(self).__name__} is only a base; make an EPGIF, a GIF or another filter")
        self._update(_native.Filter.create(self._name), dict(vars(self)))

    def __setattr__(self, name: str, value: object) -> None:
        if "_handle" not in vars(self):
            vars(self)[name] = value
        elif name in {field.name for field in fields(self)}:
            self._update(self._copy_of_handle(), {name: value})
        elif type(self) in CLASSES.values():
            raise AttributeError(f"{name!r} is not a parameter of {type(self).__name__}")
        else:
            super().__setattr__(name, value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Filter) and self._text() == other._text()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_handle": self._text()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._adopt(_native.Filter.parse(state["_handle"]))

    def _text(self) -> str:
        return self._handle.text(".xml")

    def _copy_of_handle(self) -> _native.Filter:
        """A copy to modify. The current handle must not change, since another thread may be using it."""
        return _native.Filter.parse(self._text())

    def _adopt(self, handle: _native.Filter) -> None:
        """Make `handle` the current one, and set the fields from its parameters."""
        self._handle: _native.Filter
        saved = handle.parameters()
        for field in fields(self):
            value, default = saved[_saved_name(field.name)], field.default
            vars(self)[field.name] = (
                _CHOICES[field.name][int(value)] if field.name in _CHOICES else _as_type_of(default, value)
            )
        vars(self)["_handle"] = handle

    def _update(self, handle: _native.Filter, values: dict[str, object]) -> None:
        handle.update(
            {
                _saved_name(name): choice(value, name, _CHOICES[name])
                if name in _CHOICES
                else number(value, name)
                for name, value in values.items()
            }
        )
        self._adopt(handle)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the parameters and frozen statistics, for `epgif.load` or C++'s `loadFilter`.

        The format is JSON for .json, XML for .xml, and otherwise YAML. A further .gz compresses the file.
        """
        given = Path(path)
        zipped = given.suffix.lower() == ".gz"
        extension = (given.with_suffix("") if zipped else given).suffix.lower()
        text = self._handle.text(extension if extension in (".json", ".xml") else ".yml").encode()
        target = given.resolve()
        draft = target.with_name(f".{uuid.uuid4().hex}")
        try:
            # A file that will replace another stays private until it has the old file's permissions.
            draft.touch(0o600 if target.exists() else 0o666, exist_ok=False)
            draft.write_bytes(gzip.compress(text) if zipped else text)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        except OSError as error:
            draft.unlink(missing_ok=True)
            raise OSError(error.errno, error.strerror, str(given)) from None

    @warns_of_range
    def apply(
        self,
        image: ImageLike,
        guide: ImageLike | None = None,
        *,
        valid: ImageLike | None = None,
        channel_axis: ChannelAxis = "auto",
        bgr: bool = False,
        dtype: DTypeLike | None = None,
        out: ImageLike | None = None,
    ) -> Array:
        """As `epgif.smooth`, with the parameters of this object. Calling the object does the same."""
        return self._apply(image, guide, valid, channel_axis, bgr, dtype, out)

    __call__ = apply

    def _apply(
        self,
        image: ImageLike,
        guide: ImageLike | None,
        valid: ImageLike | None,
        channel_axis: ChannelAxis,
        bgr: bool,
        dtype: DTypeLike | None,
        out: ImageLike | None,
    ) -> Array:
        if valid is None and dtype is None and channel_axis == "auto":
            result = plain_destination(image, guide, out)
            if result is not None:
                self._handle.apply(cast(Array, guide), cast(Array, image), None, result)
                return result
        given = arrange(channel_axis, {"image": image}, guide=None if guide is image else guide, valid=valid)
        return self._run(
            self._handle.apply, given["image"], given.get("guide"), given.get("valid"), bgr, dtype, out, image
        )

    def _run(
        self,
        work: Callable[..., None],
        source: Images,
        guide: Images | None,
        valid: Images | None,
        bgr: bool,
        dtype: DTypeLike | None,
        out: ImageLike | None,
        masked_like: object = None,
    ) -> Array:
        """Prepare the arguments, and call `work(guide, source, valid, dst)` on each image of the batch."""
        default = result_type(source.pixels.dtype)
        source, valid = split_holes(source, valid)
        source = self._readable(source, "source_range" if guide else "")
        guide = guide and self._readable(guide, "guide_range")
        steering = guide or source
        paired = steering.channels == source.channels
        swapped = []
        if not bgr and is_colour(steering.channels) and self._tells_red_from_blue(paired):
            swapped = [steering.name, source.name, "out"] if paired else [steering.name]
            # Passing the luma saves a BGR copy. But the luma might equal the source, which the library would
            # then treat as guiding itself, so the shortcut is taken only if that would change nothing.
            if not paired and self._takes_luma(paired) and not self._minds_equality(valid is not None):
                guide = as_luma(steering) or guide
        destination = Destination(
            [guide, source, valid], (*steering.size, source.channels), source.axis, default, dtype, out
        )
        return destination.fill(work, swapped=swapped, unit=source.unit, masked_like=masked_like)

    def _readable(self, images: Images, own_range: str = "", floats: bool = False) -> Images:
        """The images in a type that the library accepts, or as floats if `floats` is true.

        Floats lose an integer type's implicit range, so they are divided by it, unless the filter has an
        explicit range for them. `own_range` names that parameter. It is empty for an image that guides
        itself, to which either range applies.
        """
        if images.is_native and not floats:
            return images
        names = [
            name
            for name in ([own_range] if own_range else ["source_range", "guide_range"])
            if name in vars(self)
        ]
        dtype = images.pixels.dtype
        if not names or any(getattr(self, name) for name in names):
            return images.as_floats()
        if dtype.kind in "iu" and dtype.itemsize == 8:
            raise ValueError(
                f"{images.name} is of {dtype}, whose span would hide every edge; give {names[0]}, "
                "such as 255, or convert it to its true type"
            )
        return images.as_floats(nominal_range(dtype))

    def _tells_red_from_blue(self, paired: bool) -> bool:
        """Whether a colour guide must be in BGR order. `paired`: the source has as many channels."""
        return False

    def _takes_luma(self, paired: bool) -> bool:
        """Whether the filter reduces a colour guide to its luma."""
        return False

    def _minds_equality(self, has_holes: bool) -> bool:
        """Whether it changes the result that a guide equals the image.

        The image then guides itself, so the guide shares the image's holes and range.
        """
        return False


@dataclass(eq=False)
class LocalLinearFilter(Filter):
    """The guided family: filters that fit a line from guide to image in every window.

    Attributes
    ----------
    radius
        A window is `2 * radius + 1` pixels wide.
    lam
        The variance below which detail is smoothed away, for data scaled to [0, 1] whatever its type.
    guide_range, source_range
        The span of values that counts as [0, 1], such as 4095 for 12-bit data. The default, 0, means the
        span of an integer type, and 1 for floats. For an image that guides itself, one serves for both.
    window_border
        Whether a window at the border is "clipped", as in the paper, or "reflected", as in cv2.ximgproc.
    guide_mode
        With "per_channel", each guide channel steers the same channel of the image. "gray" uses the guide's
        luma, and "color" the covariance of its channels. "auto" is "per_channel" if the channel counts are
        equal; otherwise it is "color" for GIF, and "gray" for the other filters.
    scale
        Below 1, fits the lines on images shrunk by this factor, which is faster.
    statistics_mode
        "measured" takes the whole-image statistics from each guide. "typical" uses built-in constants, so
        that a pixel's result depends on its neighbourhood alone.
    """

    radius: int = 8
    lam: float = 0.01
    _: KW_ONLY
    guide_range: float = 0.0
    source_range: float = 0.0
    window_border: Literal["clipped", "reflected"] = "clipped"
    guide_mode: Literal["auto", "per_channel", "gray", "color"] = "auto"
    scale: float = 1.0
    statistics_mode: Literal["measured", "typical"] = "measured"

    #: The number of passes over a guide's tiles that its statistics need.
    _rounds: ClassVar[int] = 1

    def freeze(self, guide: ImageLike, *, channel_axis: ChannelAxis = "auto", bgr: bool = False) -> None:
        """Measure the whole-image statistics on `guide`, and use them in every later call.

        Tiles then join without seams, and video does not flicker. After a change of radius, border, scale,
        guide range or weighting, calls raise ValueError until you `freeze` again or `release`.

        >>> import numpy as np, epgif
        >>> image = np.random.default_rng(0).random((40, 90))
        >>> filter = epgif.EPGIF(radius=4)
        >>> filter.freeze(image)
        >>> tile = filter(image[:, : 50 + filter.tile_margin])[:, :50]
        >>> np.allclose(tile, filter(image)[:, :50], atol=5e-4)
        True
        """
        images = arrange(channel_axis, {"guide": guide})["guide"]
        if images.pixels.ndim > 3:
            raise ValueError(f"guide is a batch of {images.pixels.shape[:-3]}; it must be one image")
        handle = self._copy_of_handle()
        handle.freeze(readable(self._readable(images).pixels, not bgr))
        self._adopt(handle)

    def release(self) -> None:
        """Discard the frozen statistics, and measure each guide again."""
        handle = self._copy_of_handle()
        handle.release()
        self._adopt(handle)

    @property
    def frozen(self) -> bool:
        """Whether the filter holds frozen statistics. GIF and WAGIF have none."""
        return self._handle.is_frozen()

    @property
    def tile_margin(self) -> int:
        """The margin, in pixels, that a tile needs to match the whole, with frozen or typical statistics."""
        return self._handle.tile_margin()

    def _takes_luma(self, paired: bool) -> bool:
        return self.guide_mode == "gray" or (self.guide_mode == "auto" and not paired)

    def _minds_equality(self, has_holes: bool) -> bool:
        return has_holes or bool(self.guide_range) != bool(self.source_range)

    def _tells_red_from_blue(self, paired: bool) -> bool:
        # Frozen statistics are stored in BGR order, so that a saved filter works in both Python and C++.
        return self._takes_luma(paired) or self.frozen


@dataclass(eq=False)
class GlobalFilter(Filter):
    """Filters that solve one linear system over the whole image. They take no missing data.

    Attributes
    ----------
    lam
        The weight of smoothness against fidelity.
    iterations
        How many times the weights are recomputed and the system is solved.
    tolerance
        The root-mean-square residual at which the solver stops, as a share of the image's span.
    max_steps
        The number of steps after which the solver gives up, with a RuntimeError.
    """

    lam: float = 0.01
    _: KW_ONLY
    iterations: int = 1
    tolerance: float = 1e-4
    max_steps: int = 1000


def checked(filter: object) -> Filter:
    if not isinstance(filter, Filter):
        raise TypeError(f"filter is {filter!r}; it must be a filter object, such as epgif.GIF()")
    return filter


def load(path: str | os.PathLike[str]) -> Filter:
    """Load a filter that `save` wrote, in Python or in C++.

    >>> import epgif, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "filter.yml")
    ...     epgif.GIF(radius=3).save(path)
    ...     epgif.load(path).radius
    3
    """
    open(path, "rb").close()  # Raises the usual OSError if the file cannot be read.
    handle = _native.Filter.load(os.fsencode(path))
    filter = CLASSES[handle.name().lower()]()
    filter._adopt(handle)
    return filter
