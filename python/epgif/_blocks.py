"""The tasks that Dask workers run for `epgif.dask`.

A block is one chunk together with its margin, as rows x columns x channels. `own` is the area of the chunk
itself within its block.
"""

import copy
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import DTypeLike

from ._arrays import Array, Images, arrange, nominal_range, split_holes
from ._calls import readable
from ._filter import LocalLinearFilter
from ._ranges import warns_of_range

Blocks = dict[str, Array]
Area = tuple[slice, ...]


@dataclass(frozen=True)
class Plan:
    """The settings that all chunks of an image share. Passes update the filter and `guides_itself`."""

    filter: LocalLinearFilter
    guides_itself: bool
    bgr: bool
    dtype: DTypeLike | None


def boxed(value: object) -> Array:
    """Wrap an object in a 1x1x1 array, which Dask can pass to the task of every chunk by broadcasting."""
    box = np.empty((1, 1, 1), object)
    box[0, 0, 0] = value
    return box


def on_block(
    work: Callable[[Blocks, Area, Plan], Array],
    names: tuple[str, ...],
    margin: int,
    cuts: tuple[tuple[int, ...], ...],
    *chunks: Array,
    block_id: tuple[int, ...],
) -> Array:
    """Call `work(blocks, own, plan)` for one chunk.

    `chunks` holds a block for each of `names`, and then the boxed plan. `cuts` holds the chunks' heights and
    widths, without margins.
    """
    starts = [margin if index > 0 else 0 for index in block_id]
    own = tuple(slice(starts[axis], starts[axis] + cuts[axis][block_id[axis]]) for axis in (0, 1))
    # The middle chunk speaks for the image. If all did, a large one would give thousands of warnings.
    if work is smooth and block_id[:2] == (len(cuts[0]) // 2, len(cuts[1]) // 2):
        work = warns_of_range(work)
    return work(dict(zip(names, chunks[:-1], strict=True)), own, chunks[-1].item())


def with_equality(plan: Array, equal: Array) -> Array:
    """The boxed plan, updated with whether the whole guide equals the whole image."""
    return boxed(replace(plan.item(), guides_itself=bool(equal.item())))


def sums(blocks: Blocks, own: Area, plan: Plan) -> Array:
    """The chunk's partial sums for the whole-image statistics, boxed."""
    given, valid, filter = arrange(-1, blocks), None, plan.filter
    if plan.guides_itself:
        guide, valid = split_holes(given["image"], given.get("valid"))
        guide = filter._readable(guide)
    else:
        guide = filter._readable(given["guide"], "guide_range")
    rows, columns = own
    area = (columns.start, rows.start, columns.stop - columns.start, rows.stop - rows.start)
    return boxed(
        filter._handle.sum_tile(
            readable(guide.pixels, not plan.bgr), area, readable(valid.pixels) if valid else None
        )
    )


def with_statistics(plan: Array, all_sums: Array, size: tuple[int, int]) -> Array:
    """The boxed plan, with statistics frozen from all chunks' sums. `size` is the whole (rows, columns)."""
    filter = copy.copy(plan.item().filter)
    handle = filter._copy_of_handle()
    handle.freeze_from_tiles([np.array(each)[..., None] for each in all_sums.flat], size[1], size[0])
    filter._adopt(handle)
    return boxed(replace(plan.item(), filter=filter))


def _distinct_guide(guide: Images, image: Images, filter: LocalLinearFilter) -> Images:
    """The guide, offset by a constant if it happens to equal the image in this block.

    Otherwise the library would treat this one block as guiding itself. The offset changes no result.
    """
    if guide.pixels.dtype != image.pixels.dtype or not np.array_equal(
        guide.pixels, image.pixels, equal_nan=True
    ):
        return guide
    moved = guide.as_floats(1 if filter.guide_range else nominal_range(guide.pixels.dtype))
    moved.pixels = moved.pixels.astype(np.float64) + (filter.guide_range or 1)
    return moved


def smooth(blocks: Blocks, own: Area, plan: Plan) -> Array:
    """Filter the block, and return the chunk without its margin."""
    given, filter = arrange(-1, blocks), plan.filter
    image, valid = given["image"], given.get("valid")
    guide = None if plan.guides_itself else _distinct_guide(given["guide"], image, filter)
    result = filter._run(
        filter._handle.apply, image, guide, valid, plan.bgr, plan.dtype, None, blocks["image"]
    )
    return result[own].copy()
