"""The tuner's tasks for the sources of DepthRefiner."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path

import depths
from depths import Given
from epgif._refine import DepthSource


def errors(data: Path) -> dict[str, Callable[[bool], float]]:
    """By the task's name: the mean error on the scored scenes, or on the fitted ones."""

    def task(
        source: DepthSource, load: Callable[..., Sequence[depths.Scene]], make: Callable[..., Given]
    ) -> Callable[[bool], float]:
        inputs = cache(lambda scored: [make(scene) for scene in load(data, scored)])
        return lambda scored: depths.mean_error(depths.refined(source), inputs(scored))

    tasks = {"sensor": task("sensor", depths.scenes, depths.sensed)}
    for name, matcher in depths.MATCHERS.items():
        tasks[f"stereo, {name}"] = task("stereo", depths.pairs, partial(depths.matched, matcher=matcher))
    for name, estimate in depths.ESTIMATES.items():
        tasks[f"network, {name}"] = task("network", depths.scenes, estimate)
    return tasks
