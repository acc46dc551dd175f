"""The tuner's tasks on a real network's masks, and on trimaps."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean

import epgif
import numpy as np
import portraits
from measures import core_of, error_and_flicker, error_of, holes_in
from portraits import Image, Sample

HOLE_PENALTY = 0.03  # An error grows by this share for each factor of e in its count of holes.

Error = Callable[[bool], float]  # On the scored images, or on the fitted ones.


def our_matte(photo: Image, mask: Image) -> Image:
    return epgif.refine_matte(photo, mask, bgr=True, dtype=np.float32)


def on_photos(samples_of: Callable[[bool], list[Sample]]) -> Error:
    @cache
    def inputs(scored: bool) -> list[tuple[Sample, Image]]:
        return [(sample, core_of(sample)) for sample in samples_of(scored)]

    def penalised(given: tuple[Sample, Image]) -> float:
        sample, core = given
        alpha = our_matte(sample.photo, sample.mask)
        holes = holes_in(alpha, core) if sample.mask.dtype.kind == "f" else 0
        return error_of(alpha, sample.truth) * (1 + HOLE_PENALTY * math.log1p(holes))

    def error(scored: bool) -> float:
        with ThreadPoolExecutor(epgif.get_num_threads()) as pool:
            return geometric_mean(pool.map(penalised, inputs(scored)))

    return error


def on_clips(data: Path, shift: float, turn: float) -> Error:
    """The error times the fourth root of the flicker, which would otherwise decide alone."""
    clips = cache(lambda scored: list(portraits.clips(data, scored, shift, turn)))
    refiner = partial(epgif.MatteRefiner, video=True, bgr=True)

    def error(scored: bool) -> float:
        scores = (error_and_flicker(refiner, [clip]) for clip in clips(scored))
        return geometric_mean(error * flicker**0.25 for error, flicker in scores)

    return error


def errors(data: Path) -> dict[str, Error]:
    """By the task's name. Means are geometric, or a few blunders would decide."""

    def originals(scored: bool) -> list[Sample]:
        return [sample for net in portraits.networks() for sample in portraits.originals(data, scored, net)]

    def trimaps(width: int, scored: bool) -> list[Sample]:
        return portraits.trimaps(data, slice(scored, None, 2), width)

    return {
        "network, portraits": on_photos(originals),
        "network, crops": on_photos(partial(portraits.variations, data, composite=False)),
        "network, composites": on_photos(partial(portraits.variations, data, composite=True)),
        "trimap, narrow": on_photos(partial(trimaps, 5)),
        "trimap, wide": on_photos(partial(trimaps, 20)),
        "video, still": on_clips(data, 0, 0),
        "video, turning": on_clips(data, 1.3, 0.25),
    }
