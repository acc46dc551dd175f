"""Inputs for depth: real matchers' disparities, and simulated sensors and networks. Photos are BGR."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import cv2
import epgif
import numpy as np
from epgif._refine import DepthSource
from portraits import Image, photos_in, read
from scipy import ndimage

FITTED_PAIRS = ("art", "dolls", "teddy")
FITTED_SCENES = ("aloe", "art", "dolls")
MILLIMETRES = 150000  # A simulated distance times its disparity.


@dataclass(frozen=True)
class Scene:
    photo: Image
    truth: Image  # 0 where it is unknown.


@dataclass(frozen=True)
class Pair(Scene):
    right: Image

    @property
    def reach(self) -> int:
        """The disparities that a matcher searches. As many columns on the left have no match."""
        return int(self.truth.max() // 16 + 1) * 16


@dataclass(frozen=True)
class Given(Scene):
    depth: Image  # 0 or less in the holes.


Method = Callable[[Given], Image]


def refined(source: DepthSource, reach: float = 0) -> Method:
    return lambda given: epgif.refine_depth(
        given.photo, given.depth, given.depth > 0, source=source, bgr=True, dtype=np.float32, reach=reach
    )


def errors_of(result: Image, given: Scene) -> Image:
    return np.asarray(abs(result - given.truth)[given.truth > 0])


def mean_error(method: Method, inputs: list[Given]) -> float:
    return float(np.mean([errors_of(method(given), given).mean() for given in inputs]))


def _stems(folder: Path, part: str, fitted: tuple[str, ...], scored: bool) -> list[str]:
    names = [path.name.rsplit("-", 1)[0] for path in photos_in(folder, f"*-{part}.png")]
    return [str(folder / name) for name in names if (name not in fitted) == scored]


def pairs(data: Path, scored: bool) -> list[Pair]:
    return [
        Pair(
            read(Path(f"{stem}-left.png")),
            read(Path(f"{stem}-truth.png"), cv2.IMREAD_ANYDEPTH) / np.float32(256),
            read(Path(f"{stem}-right.png")),
        )
        for stem in _stems(data / "stereo", "left", FITTED_PAIRS, scored)
    ]


def scenes(data: Path, scored: bool) -> list[Scene]:
    return [
        Scene(
            read(Path(f"{stem}-photo.png")), read(Path(f"{stem}-truth.png"), cv2.IMREAD_GRAYSCALE).astype("f")
        )
        for stem in _stems(data / "depth", "photo", FITTED_SCENES, scored)
    ]


def semi_global(reach: int, block: int = 3, speckle: int = 100) -> cv2.StereoMatcher:
    area, mode = 3 * block**2, cv2.STEREO_SGBM_MODE_SGBM_3WAY
    return cv2.StereoSGBM.create(0, reach, block, 8 * area, 32 * area, 1, 63, 10, speckle, 2, mode)


MATCHERS: dict[str, Callable[[int], cv2.StereoMatcher]] = {
    "SGBM": semi_global,
    "SGBM, blocks of 7, speckles kept": lambda reach: semi_global(reach, 7, 0),
    "StereoBM, blocks of 9": lambda reach: cv2.StereoBM.create(reach, 9),
}


def disparity_of(matcher: cv2.StereoMatcher, left: Image, right: Image) -> Image:
    """In 1/16 pixel."""
    if isinstance(matcher, cv2.StereoBM):
        left, right = (cv2.cvtColor(view, cv2.COLOR_BGR2GRAY) for view in (left, right))
    return np.asarray(matcher.compute(left, right))


def matched(pair: Pair, matcher: Callable[[int], cv2.StereoMatcher] = semi_global) -> Given:
    found = disparity_of(matcher(pair.reach), pair.photo, pair.right) / np.float32(16)
    return Given(*(np.ascontiguousarray(image[:, pair.reach :]) for image in (pair.photo, pair.truth, found)))


def without_holes(depth: Image) -> Image:
    nearest = ndimage.distance_transform_edt(depth <= 0, return_distances=False, return_indices=True)
    return np.asarray(depth[tuple(nearest)])


def estimated(scene: Scene, factor: int, blur: float = 0, enlargement: int | None = None) -> Given:
    """As a network might give it: shrunk, blurred by `blur` of its own pixels, enlarged, and in 8 bits."""
    size = scene.truth.shape[::-1]
    depth = cv2.resize(
        without_holes(scene.truth), [side // factor for side in size], interpolation=cv2.INTER_AREA
    )
    if blur:
        depth = cv2.GaussianBlur(depth, (0, 0), blur)
    if enlargement is not None:
        depth = cv2.resize(depth, size, interpolation=enlargement)
    return Given(scene.photo, scene.truth, depth.round().clip(1, 255).astype(np.uint8))


ESTIMATES = {
    "1/8, enlarged bilinearly": partial(estimated, factor=8, enlargement=cv2.INTER_LINEAR),
    "1/5, enlarged bicubically": partial(estimated, factor=5, enlargement=cv2.INTER_CUBIC),
    "1/2, blurred by 2": partial(estimated, factor=2, blur=2),
    "1/5, blurred by 0.8, enlarged": partial(estimated, factor=5, blur=0.8, enlargement=cv2.INTER_LINEAR),
}


def sensed(scene: Scene, offset: int = 0, seed: int = 0) -> Given:
    """Millimetres as a triangulating sensor might give them, `offset` pixels off the photo each way."""
    random, disparity = np.random.default_rng(seed), without_holes(scene.truth)
    shape = disparity.shape
    in_projector = np.arange(shape[1]) - disparity / 8
    lit = in_projector <= np.minimum.accumulate(in_projector[:, ::-1], 1)[:, ::-1] + 0.5
    ragged = (
        np.indices(shape)
        + offset
        + 4 * ndimage.gaussian_filter(random.standard_normal((2, *shape)), (0, 1.5, 1.5))
    )
    seen = ndimage.map_coordinates(disparity * lit, ragged, order=0, mode="nearest")
    depth = MILLIMETRES / np.where(seen > 0, seen + random.standard_normal(shape), np.inf)
    depth = np.where(random.random(shape) < 0.005, random.uniform(500, 5000, shape), depth)
    return Given(scene.photo, np.where(scene.truth > 0, MILLIMETRES / disparity, 0), depth.astype(np.float32))
