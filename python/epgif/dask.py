"""Filters images that are larger than memory, with Dask. Needs `pip install "epgif[dask]"`.

Each chunk is filtered with a margin from its neighbours. If the filter needs whole-image statistics, earlier
passes sum them over the chunks, so that the result has no seams.
"""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from . import _blocks
from ._arrays import as_array
from ._filter import Filter, LocalLinearFilter
from ._layout import ChannelAxis, channel_axes, channels_last, common_batch, without_unit_axes
from ._smooth import chosen_filter

try:
    import dask.array as da

    from ._graphs import is_mapped, of_mapped_file, repeated_after
except ImportError as error:
    raise ImportError('epgif.dask needs Dask: pip install "epgif[dask]"') from error

__all__ = ["smooth"]

#: The arguments "image", "guide" and "valid", where given, as rows x columns x channels.
Arrays = dict[str, da.Array]


def _lazy(given: Any, name: str) -> da.Array:
    if hasattr(given, "dims"):  # An xarray.DataArray, which wraps a NumPy or a Dask array.
        given = given.data
    if not isinstance(given, da.Array):
        is_stored = hasattr(given, "chunks")  # A Zarr or HDF5 array, which must not be read whole.
        given = given if is_stored else as_array(given, name)
        given = of_mapped_file(given) if is_mapped(given) else da.from_array(given)
    if np.isnan(given.shape).any():
        raise ValueError(f"{name} has chunks of unknown size; call its compute_chunk_sizes() first")
    array: da.Array = given
    return array


def _step(filter: LocalLinearFilter, size: tuple[int, ...]) -> int:
    """`1 / scale`. Chunks must start at multiples of it, so that they share one subsampling grid."""
    step = round(1 / filter.scale)
    if abs(step * filter.scale - 1) > 1e-9 or any(side % step for side in size):
        raise ValueError(
            f"scale is {filter.scale:g} and the image has {size} pixels; in chunks, 1 / scale must be "
            "a whole number that divides both sides"
        )
    return step


def _cuts(chunks: tuple[int, ...], margin: int, step: int) -> tuple[int, ...]:
    """Chunk sizes along one axis, close to the given ones and aligned to `step`.

    No chunk is narrower than the margin, since Dask takes a chunk's margin from its direct neighbour alone.
    """
    length, least, edges = sum(chunks), max(margin, 1), [0]
    for edge in np.cumsum(chunks) // step * step:
        if edge - edges[-1] >= least and length - edge >= least:
            edges.append(int(edge))
    return tuple(np.diff([*edges, length]).tolist())


class _Grid:
    """The division of one image into chunks, and the margin that each chunk needs."""

    def __init__(self, image: da.Array, filter: LocalLinearFilter) -> None:
        step = _step(filter, image.shape[:2])
        self.margin = -(-filter.tile_margin // step) * step
        self.cuts = tuple(_cuts(chunks, self.margin, step) for chunks in image.chunks[:2])

    def map(self, work: Callable[..., Any], arrays: Arrays, plan: da.Array, **options: Any) -> da.Array:
        """Lazily map `work(blocks, own, plan)` over the chunks. See `_blocks` for the arguments."""
        depth = {axis: self.margin if len(cuts) > 1 else 0 for axis, cuts in enumerate(self.cuts)}
        padded = [
            da.overlap.overlap(array.rechunk((*self.cuts, -1)), depth | {2: 0}, "none")
            for array in arrays.values()
        ]
        task = partial(_blocks.on_block, work, tuple(arrays), self.margin, self.cuts)
        result: da.Array = da.map_blocks(task, *padded, plan, token=f"epgif-{work.__name__}", **options)
        return result


def _must_compare(arrays: Arrays, filter: LocalLinearFilter) -> bool:
    """Whether a pass must compare the guide with the image.

    If they are equal, the image guides itself, which can change the result. No single chunk can tell.
    """
    image, guide = arrays["image"], arrays.get("guide")
    has_holes = "valid" in arrays or isinstance(image._meta, np.ma.MaskedArray)
    alike = guide is not None and (guide.shape, guide.dtype) == (image.shape, image.dtype)
    return alike and filter._minds_equality(has_holes)


def _smooth_one(arrays: Arrays, first: _blocks.Plan, meta: Any) -> da.Array:
    """Build the passes for one image. Each pass updates the plan, and the next pass waits for that plan."""
    image, filter = arrays["image"], first.filter
    grid = _Grid(image, filter)
    plan = unchanged = da.from_array(_blocks.boxed(first), chunks=1)
    objects = np.empty((0, 0, 0), object)

    def recomputed(needed: Arrays) -> Arrays:
        return (
            needed
            if plan is unchanged
            else {name: repeated_after(each, plan) for name, each in needed.items()}
        )

    compares = _must_compare(arrays, filter)
    if compares:
        a, b = da.ma.getdata(image), da.ma.getdata(arrays["guide"])
        equal = ((a == b) | ((a != a) & (b != b))).all(keepdims=True)
        plan = da.map_blocks(_blocks.with_equality, plan, equal, meta=objects)
    guiding = arrays if first.guides_itself or compares else {"guide": arrays["guide"]}
    for _ in range(filter._rounds if filter.statistics_mode == "measured" and not filter.frozen else 0):
        sums = grid.map(_blocks.sums, recomputed(guiding), plan, chunks=(1, 1, 1), meta=objects)
        plan = da.map_blocks(
            _blocks.with_statistics, plan, sums.rechunk(-1), image.shape[:2], chunks=(1, 1, 1), meta=objects
        )
    return grid.map(_blocks.smooth, recomputed(arrays), plan, chunks=(*grid.cuts, image.shape[2:]), meta=meta)


def _of_batch(arrays: Arrays, index: tuple[int, ...]) -> Arrays:
    """The image at `index` of each array's batch. Broadcasts by indexing: broadcast_to() drops masks."""
    images = {}
    for name, array in arrays.items():
        own = array.shape[:-3]
        images[name] = array[
            tuple(i % count for i, count in zip(index[len(index) - len(own) :], own, strict=True))
        ]
    return images


def _stacked(results: list[da.Array], batch: tuple[int, ...]) -> da.Array:
    for count in reversed(batch):
        results = [da.stack(results[first : first + count]) for first in range(0, len(results), count)]
    return results[0]


def smooth(
    array: Any,
    guide: Any = None,
    *,
    method: str = "epgif",
    radius: int = 8,
    lam: float = 0.01,
    valid: Any = None,
    filter: Filter | None = None,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    **parameters: Any,
) -> da.Array:
    """The lazy form of `epgif.smooth`: it takes the same arguments, and matches within 5e-4 of the range.

    The whole-image statistics come from sums over the chunks, so the guide is computed or read once more for
    them, and twice more for EPGIF. If the guide is costly to compute, `persist` it. GIF, WAGIF, typical
    statistics and a frozen filter need no such pass. ROG and GSF couple all pixels, and are refused.

    The result has the chunks of `array`, except that the channels form one chunk, each image of a batch has
    its own chunks, and no chunk is narrower than the filter's `tile_margin`.

    Examples
    --------
    >>> import epgif
    >>> image = np.random.default_rng(0).random((120, 160))
    >>> lazy = smooth(da.from_array(image, chunks=50), radius=4)
    >>> np.allclose(lazy.compute(), epgif.smooth(image, radius=4), atol=5e-4)
    True
    """
    guide = None if guide is array else guide
    filter = copy.copy(
        chosen_filter(filter, guide is not None, 8, method=method, radius=radius, lam=lam, **parameters)
    )
    if not isinstance(filter, LocalLinearFilter):
        raise ValueError(f"{type(filter).__name__} couples all pixels, so it cannot run in chunks")
    others = {name: value for name, value in {"guide": guide, "valid": valid}.items() if value is not None}
    given = {name: _lazy(value, name) for name, value in ({"image": array} | others).items()}
    given = without_unit_axes(given, channel_axis)
    axes = channel_axes({name: each.shape for name, each in given.items()}, channel_axis)
    arrays: Arrays = {name: channels_last(each, axes[name]) for name, each in given.items()}
    image = arrays["image"]
    for name, each in arrays.items():
        if each.shape[-3:-1] != image.shape[-3:-1]:
            raise ValueError(
                f"{name} has {each.shape[-3:-1]} pixels but image has {image.shape[-3:-1]}; "
                "they must have the same size"
            )
    if filter._takes_luma(arrays.get("guide", image).shape[-1] == image.shape[-1]):
        # The sums see only the guide, so they cannot resolve "auto" from the image's channel count.
        filter.guide_mode = "gray"

    # Filtering one pixel gives the result's type, and raises any error now rather than in every chunk.
    pixels = {name: np.ones_like(each._meta, shape=(1, 1, each.shape[-1])) for name, each in arrays.items()}
    plan = _blocks.Plan(filter, guide is None, bgr, dtype)
    meta = _blocks.smooth(pixels, np.s_[:0, :0], plan)[..., :0]

    batch = common_batch({name: each.shape for name, each in arrays.items()})
    result = _stacked(
        [_smooth_one(_of_batch(arrays, index), plan, meta) for index in np.ndindex(batch)], batch
    )
    axis = axes["image"]
    restored: da.Array = result[..., 0] if axis is None else da.moveaxis(result, -1, axis)
    return restored
