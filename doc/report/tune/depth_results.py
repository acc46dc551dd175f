"""Prints doc/depth-results.md: DepthRefiner on the maps of matchers, sensors and networks, and in video."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

import cv2
import depths
import epgif
import numpy as np
from constants import TuneError
from depths import Given, Method, Pair, errors_of, mean_error, refined
from epgif._refine import DepthSource
from pages import Row, table, timed
from portraits import Image, read

PAGE = """\
# Depth by its source, measured

Written by `./run depth DATA_DIR`, from [the data](paper.md#the-data). [Depth](depth.md) draws the
conclusions, and [another page](refinement-results.md#depth) has exact maps and a real Kinect frame. The
scenes are Middlebury's (Scharstein and others). [Tuning](tuning.md#fitted-and-scored-images) says which are
*fitted* and which only *scored*. An *error* is a mean absolute error. The rivals are those of OpenCV
{opencv}.

## Stereo matchers

The pairs and the matchers are real. SGBM is `StereoSGBM` in its three-way mode, with blocks of 3 and its
checks for uniqueness, consistency and speckles. The columns on the left that it cannot match are cut off.
Each cell has the error in pixels, and then the percentage of pixels that are more than 2 off.

- **Row fill and median:** each hole takes the farther end of its row, and then ximgproc's
  `weightedMedianFilter` runs with a radius of 7 and a sigma of 15.
- **WLS:** ximgproc's `DisparityWLSFilter`, with its own settings of the matcher and a second match from the
  right view. Its lambda and sigma are the best of nine on the fitted pairs, and its result is clipped to
  the matcher's range.
- **With WLS's confidence:** `DEPTH_STEREO` on the input of that filter, with its confidence as `valid`.

{stereo}

## Networks

These maps are simulated: the true disparity in grey levels, shrunk, blurred and enlarged as each row says,
and rounded to 8 bits. The refiner is told nothing of that. Each cell has the error on the fitted and then
on the scored scenes.

{networks}

## Sensors

These maps are simulated too, in millimetres: with shadows, edges that are ragged by about a pixel, noise
that grows with the square of the distance, and 0.5% of outliers. The truth lies exactly over the photo. The
cells are as above.

{sensors}

## Video

A still scene, Art, with fresh noise of 2 levels in each photo. The matcher runs on each noisy pair, the
sensor is simulated anew, and the network's map gets noise of 1 level. Jitter is the mean change from frame
to frame, over frames 9 to 20.

{video}

## Speed on real maps

The time of a `DepthRefiner` that has run before, and of `refine_depth`, over that of ximgproc's
`fastGlobalSmootherFilter` on a map of the photo's size. All are called from Python, on one thread.

{speed}
"""


def row_fill_and_median(given: Given) -> Image:
    known, width = np.where(given.depth > 0, given.depth, np.inf), given.depth.shape[1]
    sides = []
    for way in (1, -1):
        row = known[:, ::way]
        last = np.maximum.accumulate(np.isfinite(row) * np.arange(width), 1)
        sides.append(np.take_along_axis(row, last, 1)[:, ::way])
    filled = np.minimum(*sides)
    filled = depths.without_holes(np.where(np.isfinite(filled), filled, 0).astype(np.float32))
    return np.asarray(cv2.ximgproc.weightedMedianFilter(given.photo, filled, 7, sigma=15))


def by_wls(
    pair: Pair, new_matcher: Callable[[int], cv2.StereoMatcher], settings: tuple[float, float]
) -> tuple[Image, Image]:
    """The filter's result, and ours from its input and its confidence."""
    matcher = new_matcher(pair.reach)
    wls = cv2.ximgproc.createDisparityWLSFilter(matcher)
    wls.setLambda(settings[0])
    wls.setSigmaColor(settings[1])
    left = depths.disparity_of(matcher, pair.photo, pair.right)
    views = [
        cv2.cvtColor(view, cv2.COLOR_BGR2GRAY) if isinstance(matcher, cv2.StereoBM) else view
        for view in (pair.right, pair.photo)
    ]
    theirs = wls.filter(left, pair.photo, None, cv2.ximgproc.createRightMatcher(matcher).compute(*views))
    kept = np.s_[:, pair.reach :]
    confidence = (wls.getConfidenceMap() / 255).clip(0, 1)
    ours = epgif.refine_depth(pair.photo[kept], left[kept] / 16, confidence[kept], source="stereo", bgr=True)
    return (theirs[kept] / 16).clip(0, pair.reach), ours


def on_stereo(data: Path) -> Iterator[Row]:
    def scores(results: list[Image], inputs: list[Given]) -> tuple[float, float]:
        errors = [errors_of(result, given) for result, given in zip(results, inputs, strict=True)]
        return float(np.mean([each.mean() for each in errors])), float(
            np.mean([100 * np.mean(each > 2) for each in errors])
        )

    fitted, scored = depths.pairs(data, False), depths.pairs(data, True)
    yield (
        "matcher",
        "pairs",
        "refineDepth",
        "row fill and median",
        "WLS",
        "DEPTH_STEREO",
        "with WLS's confidence",
    )
    for name, matcher in depths.MATCHERS.items():
        inputs = [depths.matched(pair, matcher) for pair in fitted + scored]
        trials = {
            settings: scores([by_wls(pair, matcher, settings)[0] for pair in fitted], inputs[: len(fitted)])
            for settings in product((100.0, 1000.0, 8000.0), (1.5, 3.0, 6.0))
        }
        best = min(trials, key=trials.__getitem__)
        theirs, confident = zip(*(by_wls(pair, matcher, best) for pair in fitted + scored), strict=True)
        exact, median_, ours = (
            [method(given) for given in inputs]
            for method in (refined("exact"), row_fill_and_median, refined("stereo"))
        )
        for label, part in (("all six", slice(None)), ("three scored", slice(len(fitted), None))):
            columns = exact, median_, list(theirs), ours, list(confident)
            yield (
                name,
                label,
                *("{:.2f} / {:.1f}".format(*scores(each[part], inputs[part])) for each in columns),
            )


def on_scenes(
    data: Path, inputs: dict[str, Callable[..., Given]], methods: dict[str, Method], digits: int
) -> Iterator[Row]:
    yield "input", *methods
    for name, make in inputs.items():
        sets = [[make(scene) for scene in depths.scenes(data, scored)] for scored in (False, True)]
        yield (
            name,
            *(
                " / ".join(f"{mean_error(method, each):.{digits}f}" for each in sets)
                for method in methods.values()
            ),
        )


def on_networks(data: Path) -> Iterator[Row]:
    methods: dict[str, Method] = {
        "bilinear": lambda given: cv2.resize(given.depth.astype(np.float32), given.truth.shape[::-1]),
        "refineDepth": refined("exact"),
        "DEPTH_NETWORK": refined("network"),
    }
    return on_scenes(data, dict(depths.ESTIMATES), methods, 2)


def on_sensors(data: Path) -> Iterator[Row]:
    methods: dict[str, Method] = {
        "nearest fill": lambda given: depths.without_holes(given.depth),
        "refineDepth": refined("exact"),
        "DEPTH_SENSOR": refined("sensor"),
        "with a reach of 4": refined("sensor", reach=4),
    }
    return on_scenes(
        data, {"registered": depths.sensed, "2 px off each way": partial(depths.sensed, offset=2)}, methods, 1
    )


def on_video(data: Path) -> Iterator[Row]:
    random = np.random.default_rng(0)

    def noisy(image: Image, deviation: float = 2) -> Image:
        return np.asarray((image + random.normal(0, deviation, image.shape)).round().clip(1, 255), np.uint8)

    pair, scene = depths.pairs(data, False)[0], depths.scenes(data, False)[1]
    soft = depths.estimated(scene, 2, 2)
    streams: dict[DepthSource, Callable[[int], Given]] = {
        "stereo": lambda t: depths.matched(Pair(noisy(pair.photo), pair.truth, noisy(pair.right))),
        "sensor": lambda t: replace(depths.sensed(scene, seed=t), photo=noisy(scene.photo)),
        "network": lambda t: Given(noisy(soft.photo), soft.truth, noisy(soft.depth, 1)),
    }
    yield "source", "jitter alone", "in video", "ratio", "error alone", "in video"
    for source, frame_at in streams.items():
        frames, jitters, errors = [frame_at(t) for t in range(20)], [], []
        for video in (False, True):
            refiner = epgif.DepthRefiner(source, video, bgr=True)
            results = [refiner(frame.photo, frame.depth, dtype=np.float32) for frame in frames]
            jitters.append(abs(np.diff(results[8:], axis=0)).mean())
            errors.append(errors_of(results[-1], frames[-1]).mean())
        yield source, *(f"{x:.2f}" for x in (*jitters, jitters[1] / jitters[0], *errors))


def on_speed(data: Path) -> Iterator[Row]:
    def given_in(photo: str, depth: str) -> tuple[Image, Image]:
        return read(data / photo), read(data / depth, cv2.IMREAD_ANYDEPTH)

    motorcycle = depths.matched(depths.pairs(data, True)[1])
    maps: list[tuple[str, DepthSource, Image, Image]] = [
        ("SGBM on the motorcycle", "stereo", motorcycle.photo, motorcycle.depth),
        ("Kinect", "sensor", *given_in("tum_rgbd/rgb.png", "tum_rgbd/depth.png")),
        ("ARKit", "sensor", *given_in("sensors/arkit-photo.jpg", "sensors/arkit-depth.png")),
        ("MiDaS", "network", *given_in("sensors/midas-photo.jpg", "sensors/midas-disparity.png")),
    ]
    yield "map", "photo", "DepthRefiner", "with video", "refine_depth"
    for name, source, photo, depth in maps:
        size = photo.shape[1::-1]
        calls = [
            partial(cv2.ximgproc.fastGlobalSmootherFilter, photo, cv2.resize(depth.astype("f"), size), 16, 8),
            *(partial(epgif.DepthRefiner(source, video, bgr=True), photo, depth) for video in (False, True)),
            partial(epgif.refine_depth, photo, depth, source=source, bgr=True),
        ]
        rounds = np.array([[timed(call)[1] for call in calls] for _ in range(11)])
        yield name, "{}x{}".format(*size), *(f"{median(each / rounds[:, 0]):.1f}" for each in rounds.T[1:])


if __name__ == "__main__":
    cv2.setNumThreads(1)
    epgif.set_num_threads(1)
    parts = {
        "stereo": on_stereo,
        "networks": on_networks,
        "sensors": on_sensors,
        "video": on_video,
        "speed": on_speed,
    }
    try:
        tables = {name: table(rows(Path(sys.argv[1]))) for name, rows in parts.items()}
    except TuneError as error:
        sys.exit(f"depth: {error}")
    print(PAGE.format(opencv=cv2.__version__, **tables), end="")
