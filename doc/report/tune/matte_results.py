"""Prints doc/matte-results.md: mattes from a real network's masks, from trimaps, and in video."""

import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from statistics import fmean, geometric_mean, median

import cv2
import epgif
import numpy as np
import portraits
import pymatting
from constants import TuneError
from matte_tasks import our_matte
from measures import Method, core_of, enlarged, error_and_flicker, error_of, holes_in
from pages import Row, table, timed
from portraits import Image

PAGE = """\
# Mattes on real masks, measured

Written by `./run mattes DATA_DIR`, from [the data](paper.md#the-data). [Mattes](mattes.md) draws the
conclusions, and [another page](refinement-results.md#mattes) has the simulated masks. An *error* is the mean
absolute error of alpha, times 100. [Tuning](tuning.md#fitted-and-scored-images) says which images were in
view when the constants were chosen. Times are on one thread, beside OpenCV {opencv} from PyPI.

## A network's masks

The masks come from MediaPipe's two selfie networks, of 256x256 and 256x144 pixels. The photos are seven
portraits of P3M-10k (Li, Ma, Zhang and Tao). Their reference is P3M-Net's matte, so it is model-labelled and
not true alpha. Crops are random, 800 to 1280 pixels long, mirrored or not, and mostly JPEGs. Composites put
such crops over other photos, with simulated noise. The networks run on each of them in turn.

Each cell has the mean error, and then the geometric mean. The first is mostly made of the network's blunders,
such as a missing arm, which no method here mends. The guided filter is ximgproc's, with a radius of 16, an
eps of 4, and its contrast raised 1.8 times. Holes are the pixels that `refineMatte` leaves mostly clear,
though they lie over 10 pixels inside both the mask and the reference, summed over the photos.

{portraits}

## Trimaps

The 14 photos and true mattes are those of Rhemann and others. The trimaps are simulated: every pixel within
some distance of a partial one is unknown. The rival is closed-form matting, as PyMatting {pymatting} has it.

{trimaps}

## Video

The clips are simulated, and the masks are real: three portraits over still rooms at 1280x720, with noise of
3 levels, and the square network run on each frame. Of 16 frames, the last 11 are scored. Each cell has the
error, and then the flicker: the mean change of the error between frames, along the motion, times 1000. The
last column is the median time of `MatteRefiner` and `replaceBackground` together, over that of one
`ximgproc::guidedFilter` call with the frame as its guide.

{video}

## Small label maps

Two objects of the true mattes stand before a third photo, which makes three classes. The simulated input is
the classes' shares in each cell, or the largest of them. The figure is the percentage of wrong pixels.
"Enlarged first" is `refineLabels` on a map that was enlarged to the photo's size by its nearest cells.

{labels}
"""


def guided(photo: Image, mask: Image) -> Image:
    return np.asarray(cv2.ximgproc.guidedFilter(photo, enlarged(photo, mask), 16, 4))


def on_portraits(data: Path) -> Iterator[Row]:
    def rival(photo: Image, mask: Image) -> Image:
        return np.asarray(np.clip(1.8 * guided(photo, mask) - 0.4, 0, 1))

    square, wide = portraits.networks()
    sets = {
        "portraits, square network": partial(portraits.originals, data, network=square),
        "portraits, wide network": partial(portraits.originals, data, network=wide),
        "crops": partial(portraits.variations, data, composite=False),
        "composites": partial(portraits.variations, data, composite=True),
    }
    yield "photos", "count", "bilinear", "guided filter", "refineMatte", "holes"
    for name, make in sets.items():
        samples, cells = make(False) + make(True), []
        for method in (enlarged, rival, our_matte):
            errors = [error_of(method(each.photo, each.mask), each.truth) for each in samples]
            cells.append(f"{fmean(errors):.2f} / {geometric_mean(errors):.2f}")
        holes = sum(holes_in(our_matte(each.photo, each.mask), core_of(each)) for each in samples)
        yield name, str(len(samples)), *cells, str(holes)


def on_trimaps(data: Path) -> Iterator[Row]:
    def closed_form(photo: Image, trimap: Image) -> Image:
        with redirect_stdout(sys.stderr):  # It prints warnings.
            return np.asarray(pymatting.estimate_alpha_cf(photo / 255, trimap / 255))

    yield "distance", "closed form", "refineMatte", "photos where ours is better", "time ratio", "its worst"
    for width in (5, 20):
        rows = []
        for each in portraits.trimaps(data, slice(None), width):
            runs = [timed(partial(method, each.photo, each.mask)) for method in (closed_form, our_matte)]
            rows.append([(error_of(alpha, each.truth), seconds) for alpha, seconds in runs])
        errors, seconds = np.transpose(rows)
        ratios = seconds[1].sum() / seconds[0].sum(), max(seconds[1] / seconds[0])
        better = f"{np.sum(errors[1] < errors[0])} of {len(rows)}"
        yield f"{width} px", *(f"{x:.2f}" for x in errors.mean(1)), better, *(f"{x:.3f}" for x in ratios)


def time_ratios(clip: portraits.Clip) -> Iterator[float]:
    refiner, background = epgif.MatteRefiner(video=True, bgr=True), clip.frames[0].photo[::-1].copy()

    def replaced(photo: Image, mask: Image) -> Image:
        return epgif.replace_background(photo, refiner(photo, mask), background)

    for frame in clip.frames:
        ours, theirs = (timed(partial(method, frame.photo, frame.mask))[1] for method in (replaced, guided))
        yield ours / theirs


def on_video(data: Path) -> Iterator[Row]:
    methods: list[Callable[[], Method]] = [
        lambda: enlarged,
        lambda: our_matte,
        lambda: epgif.MatteRefiner(video=True, bgr=True),
    ]
    yield "in each frame, the subject", "bilinear", "refineMatte", "MatteRefiner", "time ratio"
    for name, shift, turn in (
        ("stays", 0, 0),
        ("moves 3 px", 3, 0),
        ("moves 1.3 px and turns 0.25°", 1.3, 0.25),
        ("moves 14 px and turns 0.6°", 14, -0.6),
    ):
        clips = list(portraits.clips(data, True, shift, turn))
        cells = ("{:.2f} / {:.2f}".format(*error_and_flicker(method, clips)) for method in methods)
        yield name, *cells, f"{median(ratio for clip in clips for ratio in time_ratios(clip)):.2f}"


def three_classes(data: Path) -> Iterator[tuple[Image, Image]]:
    """A photo, and each class's share of its pixels."""
    size = (800, 600)
    paths = portraits.photos_in(data / "matting", "*-photo.png")
    subjects = [cv2.resize(portraits.subject_of(*portraits.with_alpha(p, "truth")), size) for p in paths]
    for i, room in enumerate(portraits.photos_in(data / "depth", "*-photo.png")):
        photo, shares = cv2.resize(portraits.read(room), size), np.ones((*size[::-1], 1), np.float32)
        for subject, shift in zip(subjects[2 * i :], (-180, 180), strict=False):
            moved = cv2.warpAffine(subject, np.array([[1.0, 0, shift], [0, 1, 0]]), size)
            photo = portraits.over(moved, photo, np.zeros(1))
            shares = np.dstack([shares * (1 - moved[..., 3:]), moved[..., 3]])
        yield photo, shares


def on_labels(data: Path) -> Iterator[Row]:
    scenes = list(three_classes(data))
    refine = partial(epgif.refine_labels, bgr=True)
    yield "size", "nearest cell", "enlarged first", "small labels", "small scores"
    for factor in (8, 20):
        rows = []
        for photo, shares in scenes:
            scores = cv2.resize(shares, None, fx=1 / factor, fy=1 / factor, interpolation=cv2.INTER_AREA)
            labels = scores.argmax(2).astype(np.uint8)
            blocks = labels.repeat(factor, 0).repeat(factor, 1)
            results = blocks, *(refine(photo, given) for given in (blocks, labels, scores))
            rows.append([100 * np.mean(result != shares.argmax(2)) for result in results])
        yield f"1/{factor}", *(f"{wrong:.2f}" for wrong in np.mean(rows, 0))


if __name__ == "__main__":
    cv2.setNumThreads(1)
    epgif.set_num_threads(1)
    parts = {"portraits": on_portraits, "trimaps": on_trimaps, "video": on_video, "labels": on_labels}
    try:
        tables = {name: table(rows(Path(sys.argv[1]))) for name, rows in parts.items()}
    except TuneError as error:
        sys.exit(f"mattes: {error}")
    print(PAGE.format(opencv=cv2.__version__, pymatting=pymatting.__version__, **tables), end="")
