"""The errors of mattes on the inputs of portraits.py."""

from collections.abc import Callable, Sequence

import cv2
import numpy as np
from portraits import FRAME_SIZE, Clip, Image, Sample

Method = Callable[[Image, Image], Image]  # From a photo and a mask to alpha.

SETTLING_FRAMES = 5  # They are not scored.
HOLE_DEPTH = 10  # Pixels.


def enlarged(photo: Image, mask: Image) -> Image:
    return np.asarray(cv2.resize(mask, photo.shape[1::-1]))


def error_of(alpha: Image, truth: Image) -> float:
    """The mean absolute error, times 100."""
    return 100 * float(cv2.norm(alpha.astype(np.float32, copy=False), truth, cv2.NORM_L1)) / truth.size


def core_of(sample: Sample) -> Image:
    """True deep inside both the mask and the truth. A pixel there with an alpha below 1/2 is a hole."""
    inside = (np.minimum(enlarged(sample.photo, sample.mask), sample.truth) > 0.95).astype(np.uint8)
    return np.asarray(cv2.distanceTransform(inside, cv2.DIST_L2, cv2.DIST_MASK_PRECISE) > HOLE_DEPTH)


def holes_in(alpha: Image, core: Image) -> int:
    return int(np.count_nonzero((alpha < 0.5) & core))


def error_and_flicker(new_method: Callable[[], Method], clips: Sequence[Clip]) -> tuple[float, float]:
    """Flicker is the mean change of the error from frame to frame, along the subject's motion, times 1000."""
    errors: list[float] = []
    flickers: list[float] = []
    for clip in clips:
        method, before = new_method(), None
        for t, (frame, motion) in enumerate(zip(clip.frames, clip.motions, strict=True)):
            alpha = method(frame.photo, frame.mask)
            if t < SETTLING_FRAMES:
                continue
            errors.append(error_of(alpha, frame.truth))
            flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
            difference = cv2.warpAffine(alpha - frame.truth, motion, FRAME_SIZE, flags=flags)
            if before is not None:
                flickers.append(10 * error_of(difference, before))
            before = difference
    return float(np.mean(errors)), float(np.mean(flickers))
