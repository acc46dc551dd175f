"""Inputs for mattes from a real network: portraits, clips made from them, and trimaps. Images are BGR."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cv2
import epgif
import numpy as np
from constants import TuneError
from numpy.typing import NDArray

Image = NDArray[Any]
Network = Callable[[Image], Image]

CROPS = 6  # Of each portrait.
FRAMES = 16
FRAME_SIZE = (1280, 720)
SENSOR_NOISE = 3  # Levels.


@dataclass(frozen=True)
class Sample:
    photo: Image
    mask: Image
    truth: Image  # Alpha from 0 to 1.


def read(path: Path, flags: int = cv2.IMREAD_COLOR) -> Image:
    image = cv2.imread(str(path), flags) if path.is_file() else None
    if image is None:
        raise TuneError(f"{path}: is missing, or not an image")
    return np.asarray(image)


def photos_in(folder: Path, pattern: str) -> list[Path]:
    paths = sorted(folder.glob(pattern))
    if not paths:
        raise TuneError(f"{folder}: holds no {pattern}")
    return paths


def with_alpha(photo: Path, part: str) -> tuple[Image, Image]:
    """The photo NAME-photo.*, and its alpha from NAME-PART.png."""
    alpha = read(photo.with_name(f"{photo.name.rsplit('-', 1)[0]}-{part}.png"), cv2.IMREAD_GRAYSCALE)
    return read(photo), alpha / np.float32(255)


def networks() -> list[Network]:
    """MediaPipe's two selfie networks, square and wide, from the folder where ./run has unpacked them."""

    def loaded(name: str, size: tuple[int, int]) -> Network:
        path = Path(os.environ.get("EPGIF_NETWORKS", ""), f"{name}.tflite")
        if not path.is_file():
            raise TuneError(f"{path}: is missing; set EPGIF_NETWORKS to the folder that holds it")
        net = cv2.dnn.readNetFromTFLite(str(path))

        def mask_of(photo: Image) -> Image:
            small = cv2.resize(photo, size, interpolation=cv2.INTER_AREA)
            net.setInput(cv2.dnn.blobFromImage(small, 1 / 255, swapRB=True))
            return np.array(net.forward()).reshape(size[::-1])

        return mask_of

    return [loaded("selfie_segmentation", (256, 256)), loaded("selfie_segmentation_landscape", (256, 144))]


def over(subject: Image, background: Image, noise: Image) -> Image:
    """Bytes. `subject` holds colours in levels, and then alpha from 0 to 1."""
    mixed = background + subject[..., 3:] * (subject[..., :3] - background) + noise
    return np.asarray(mixed.round().clip(0, 255), np.uint8)


def subject_of(photo: Image, alpha: Image) -> Image:
    return np.dstack([epgif.estimate_foreground(photo, alpha), alpha])


def portraits_in(data: Path, scored: bool) -> dict[int, Path]:
    """By their place in the order of names. Two are fitted, the next two scored, and so on."""
    paths = photos_in(data / "portraits", "*-photo.jpg")
    return {index: path for index, path in enumerate(paths) if index // 2 % 2 == scored}


def originals(data: Path, scored: bool, network: Network) -> list[Sample]:
    pairs = (with_alpha(path, "reference") for path in portraits_in(data, scored).values())
    return [Sample(photo, network(photo), alpha) for photo, alpha in pairs]


def variations(data: Path, scored: bool, composite: bool) -> list[Sample]:
    """Random crops of the portraits, as they are or over other photos.

    They are 800 to 1280 pixels long. Half are mirrored, two in three are JPEGs, and the networks take turns.
    """
    nets, samples = networks(), []
    rooms = photos_in(data / "stereo", "*-left.*") + photos_in(data / "brackets", "*/1.jpg")
    for index, path in portraits_in(data, scored).items():
        random = np.random.default_rng([index, composite])
        photo, alpha = with_alpha(path, "reference")
        whole = subject_of(photo, alpha) if composite else np.dstack([photo, alpha])
        centre = np.flatnonzero(alpha.max(0) > 0.5).mean()
        for i in range(CROPS):
            height, width = (np.array(alpha.shape) * random.uniform(0.6, 1)).astype(int)
            left = int(np.clip(centre - width * random.uniform(0.3, 0.7), 0, alpha.shape[1] - width))
            top = int(random.uniform(0, 0.6) * (alpha.shape[0] - height))
            zoom = min(random.uniform(800, 1280) / max(height, width), 1)
            size = round(width * zoom), round(height * zoom)
            crop = whole[top : top + height, left : left + width][:, :: random.choice([1, -1])]
            crop = cv2.resize(crop, size, interpolation=cv2.INTER_AREA)
            photo = crop[..., :3].round().astype(np.uint8)
            if composite:
                room = cv2.resize(read(rooms[random.integers(len(rooms))]), size)
                photo = over(crop, room, random.normal(0, random.uniform(0, SENSOR_NOISE), room.shape))
            if i % 3:
                jpeg = cv2.imencode(".jpg", photo, [cv2.IMWRITE_JPEG_QUALITY, int(random.integers(80, 96))])[
                    1
                ]
                photo = np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_COLOR))
            samples.append(Sample(photo, nets[i % 2](photo), crop[..., 3].copy()))
    return samples


@dataclass(frozen=True)
class Clip:
    frames: list[Sample]
    motions: list[Image]  # For each frame, the affine map from the first frame's subject to its own.


def clips(data: Path, scored: bool, shift: float, turn: float) -> Iterator[Clip]:
    """A landscape portrait's subject over a still room, with sensor noise. The last three are scored.

    In each frame the subject moves `shift` pixels to the right, and turns `turn` degrees about its feet.
    """
    network, random = networks()[0], np.random.default_rng(0)
    people = [with_alpha(path, "reference") for path in photos_in(data / "portraits", "*-photo.jpg")]
    people = [person for person in people if person[1].shape[1] > person[1].shape[0]]
    rooms = photos_in(data / "depth", "*-photo.png") if scored else photos_in(data / "brackets", "*/1.jpg")
    for person, path in zip(people[-3:] if scored else people[:-3], rooms, strict=False):
        subject = cv2.resize(subject_of(*person), FRAME_SIZE, interpolation=cv2.INTER_AREA)
        room, clip = cv2.resize(read(path), FRAME_SIZE), Clip([], [])
        for t in range(FRAMES):
            motion = cv2.getRotationMatrix2D((FRAME_SIZE[0] / 2, FRAME_SIZE[1]), -turn * t, 1)
            motion[0, 2] += shift * t
            moved = cv2.warpAffine(subject, motion, FRAME_SIZE, borderMode=cv2.BORDER_REPLICATE)
            photo = over(moved, room, random.normal(0, SENSOR_NOISE, room.shape))
            clip.frames.append(Sample(photo, network(photo), moved[..., 3].copy()))
            clip.motions.append(motion)
        yield clip


def trimaps(data: Path, part: slice, width: int) -> list[Sample]:
    """Of the true mattes in `part`. Pixels up to `width` from a partial one are unknown."""
    samples = []
    for path in photos_in(data / "matting", "*-photo.png")[part]:
        photo, alpha = with_alpha(path, "truth")
        solid = (abs(alpha - 0.5) > 0.48).astype(np.uint8)
        unknown = cv2.distanceTransform(solid, cv2.DIST_L2, cv2.DIST_MASK_PRECISE) <= width
        samples.append(Sample(photo, np.where(unknown, 128, 255 * (alpha > 0.5)).astype(np.uint8), alpha))
    return samples
