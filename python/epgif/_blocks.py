"""What a Dask worker does with one chunk and its margin. Blocks are rows x columns x channels."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import DTypeLike

from ._arrays import Array, Images, arrange, nominal_range, split_holes
from ._calls import readable
from ._filter import LocalLinearFilter

Blocks = dict[str, Array]
Area = tuple[slice, ...]


@dataclass(frozen=True)
class Plan:
    """What all the chunks of an image share."""

    filter: LocalLinearFilter
    guides_itself: bool
    bgr: bool
    dtype: DTypeLike | None


def boxed(value: object) -> Array:
    """An object as a chunk of one element, which broadcasts over those of an image."""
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
    """Call `work` with the blocks by name, the chunk's own area in them, and the plan, which comes last."""
    starts = [margin if index > 0 else 0 for index in block_id]
    own = tuple(slice(starts[axis], starts[axis] + cuts[axis][block_id[axis]]) for axis in (0, 1))
    return work(dict(zip(names, chunks[:-1], strict=True)), own, chunks[-1].item())


def with_equality(plan: Array, equal: Array) -> Array:
    return boxed(replace(plan.item(), guides_itself=bool(equal.item())))


def sums(blocks: Blocks, own: Area, plan: Plan) -> Array:
    """The chunk's share of the statistics, boxed."""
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
    """`size` is the rows and columns of the whole image."""
    filter = copy.copy(plan.item().filter)
    handle = filter._copy_of_handle()
    handle.freeze_from_tiles([np.array(each)[..., None] for each in all_sums.flat], size[1], size[0])
    filter._adopt(handle)
    return boxed(replace(plan.item(), filter=filter))


def _kept_apart(guide: Images, image: Images, filter: LocalLinearFilter) -> Images:
    """Where a guide happens to equal the image, the same guide plus a constant, which changes no result."""
    if guide.pixels.dtype != image.pixels.dtype or not np.array_equal(
        guide.pixels, image.pixels, equal_nan=True
    ):
        return guide
    moved = guide.as_floats(1 if filter.guide_range else nominal_range(guide.pixels.dtype))
    moved.pixels = moved.pixels.astype(np.float64) + (filter.guide_range or 1)
    return moved


def smooth(blocks: Blocks, own: Area, plan: Plan) -> Array:
    given, filter = arrange(-1, blocks), plan.filter
    image, valid = given["image"], given.get("valid")
    guide = None if plan.guides_itself else _kept_apart(given["guide"], image, filter)
    result = filter._run(
        filter._handle.apply, image, guide, valid, plan.bgr, plan.dtype, None, blocks["image"]
    )
    return result[own].copy()
