"""Mattes from masks, and what is made with them: cut-outs, and new or blurred backgrounds."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arguments import choice, number
from ._arrays import NATIVE_TYPES, Array, ImageLike, Images, arrange, as_array, result_type
from ._calls import Destination
from ._layout import ChannelAxis
from ._refiner import Refiner

MaskKind: TypeAlias = Literal["auto", "binary", "probability", "coverage", "trimap", "logits"]


def _native_mask(mask: Images) -> Images:
    """The mask in a type that the library accepts.

    The library infers full foreground from the values and the type: 1, 255, 65535 or the type's maximum. So
    an integer type that OpenCV lacks becomes int32 if its values are small, and otherwise floats in [0, 1].
    """
    pixels = mask.pixels
    if pixels.dtype.kind in "iu" and pixels.dtype.newbyteorder("=") not in NATIVE_TYPES:
        usual = -(2**31) <= int(pixels.min()) and int(pixels.max()) <= 65535
        mask = replace(mask, pixels=pixels.astype(np.int32) if usual else pixels / np.iinfo(pixels.dtype).max)
    return mask.without_holes()


def refine_matte(
    photo: ImageLike,
    mask: ImageLike,
    *,
    kind: MaskKind = "auto",
    reach: float = 0.0,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    dtype: DTypeLike | None = None,
    out: ImageLike | None = None,
) -> Array:
    """Turn a rough or small mask into an alpha matte that follows the photo's edges and hair.

    Parameters
    ----------
    photo
        Grey or colour, in any range.
    mask
        One channel of any size, which is stretched over the photo: bools, or values from 0 up to 1, 255 or
        65535.
    kind
        "binary" for in or out, "probability" for a soft mask whose edge may be off, and "coverage" if each
        pixel holds its true share of foreground. In a "trimap", background and foreground are known and stay,
        and values between them are unknown. "logits" are a network's output before its sigmoid. "auto" is
        "binary" for a mask of two values, "trimap" for one of 0, full foreground and one value between them,
        and otherwise "probability".
    reach
        How many pixels of the photo the mask's edge may be off. With 0, this is chosen from the images.
    channel_axis, bgr, dtype, out
        As in every function; see `help(epgif)`.

    Returns
    -------
    The matte, of the photo's size. Opaque is 1 in floats, and the largest value of an integer type. By
    default it has the mask's type if that is uint8, uint16 or a float, and otherwise float32.

    Examples
    --------
    >>> photo = np.zeros((64, 64, 3), np.uint8)
    >>> photo[:, 30:] = (200, 120, 40)
    >>> mask = np.indices((16, 16))[1] >= 8  # Its edge is two pixels off.
    >>> refine_matte(photo, mask)[32, 28:32].round()
    array([0., 0., 1., 1.], dtype=float32)
    """
    refiner = MatteRefiner(video=False, kind=kind, reach=reach, bgr=bgr)
    return refiner(photo, mask, channel_axis=channel_axis, dtype=dtype, out=out)


class MatteRefiner(Refiner[_native.MatteRefiner]):
    """`refine_matte` as an object, which can keep the mattes of a video steady.

    With `video`, each call is the next frame of one stream, and a batch is several frames in order. A matte
    is averaged with the earlier ones along the subject's motion, wherever the picture has not changed
    otherwise. A cut or a new size starts anew by itself. A copy or a pickle holds the settings alone.

    Examples
    --------
    >>> refiner = MatteRefiner(video=True)
    >>> frame = np.zeros((64, 64, 3), np.uint8)
    >>> frame[:, 30:] = (200, 120, 40)
    >>> [refiner(frame, np.indices((16, 16))[1] >= edge)[32, 28:32].round() for edge in (8, 7)]
    [array([0., 0., 1., 1.], dtype=float32), array([0., 0., 1., 1.], dtype=float32)]
    """

    def __init__(
        self, video: bool = False, *, kind: MaskKind = "auto", reach: float = 0.0, bgr: bool = False
    ) -> None:
        code, reach = choice(kind, "kind", get_args(MaskKind)), number(reach, "reach")
        handle = _native.MatteRefiner.create(bool(video), code, reach)
        super().__init__(handle, video=bool(video), kind=kind, reach=reach, bgr=bool(bgr))

    def __call__(
        self,
        photo: ImageLike,
        mask: ImageLike,
        *,
        channel_axis: ChannelAxis = "auto",
        dtype: DTypeLike | None = None,
        out: ImageLike | None = None,
    ) -> Array:
        """The matte. The arguments are those of `refine_matte`."""
        given = arrange(channel_axis, {"photo": photo, "mask": mask})
        guide, given_mask = given["photo"].without_holes(), given["mask"]
        default = result_type(given_mask.pixels.dtype)
        if default.kind != "f" and default not in (np.uint8, np.uint16):
            default = np.dtype(np.float32)
        destination = Destination(
            [guide, _native_mask(given_mask)], (*guide.size, 1), given_mask.axis, default, dtype, out
        )
        wanted = destination.array.dtype.newbyteorder("=")
        with self._lock:
            return destination.fill(
                self._handle.apply,
                swapped=[] if self._settings["bgr"] else ["photo"],
                unit=1 if wanted in NATIVE_TYPES or wanted.kind == "f" else np.iinfo(wanted).max,
            )


def _composed(
    work: Callable[..., None], given: dict[str, Images], out: ImageLike | None, *more: Images
) -> Array:
    """Call `work(photo, alpha, *more, dst)` for a result of the photo's shape and type."""
    image = given["photo"].without_holes()
    default = result_type(given["photo"].pixels.dtype)
    destination = Destination(
        [image, _native_mask(given["alpha"]), *more], image.pixels.shape[-3:], image.axis, default, out=out
    )
    return destination.fill(work, made=result_type(image.pixels.dtype))


def estimate_foreground(
    photo: ImageLike,
    alpha: ImageLike,
    *,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    out: ImageLike | None = None,
) -> Array:
    """The foreground's own colours, so that a cut-out carries no fringe of the old background.

    `alpha` is a matte of the photo's size, as from `refine_matte`. The result has the photo's shape and type,
    and is not premultiplied. Each channel is solved on its own, so `bgr` changes nothing.

    Examples
    --------
    >>> alpha = np.tile(np.linspace(-1, 2, 48).clip(0, 1), (16, 1))
    >>> photo = 0.9 * alpha + 0.1 * (1 - alpha)
    >>> float(photo[8, 24].round(1)), float(estimate_foreground(photo, alpha)[8, 24].round(1))
    (0.5, 0.9)
    """
    return _composed(
        _native.estimate_foreground, arrange(channel_axis, {"photo": photo, "alpha": alpha}), out
    )


def _as_background(given: Images, photo: Images) -> Images:
    """A picture with the photo's white. The library can tell that of the types that it has, but no other."""

    def white(images: Images) -> float:
        return np.iinfo(images.pixels.dtype).max if images.pixels.dtype.kind in "iu" else 1

    picture = given.without_holes()
    if given.is_native and photo.is_native:
        return picture
    return given.as_floats(white(given) / (1 if photo.is_native else white(photo)))


def replace_background(
    photo: ImageLike,
    alpha: ImageLike,
    background: ImageLike,
    *,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    out: ImageLike | None = None,
) -> Array:
    """The subject over another background, without a fringe of the old one.

    `alpha` is a matte of the photo's size. `background` is a colour in the photo's units and channel order,
    or a picture of any size and type, which is scaled to cover the photo and cropped about its centre. The
    result has the photo's shape and type. `bgr` matters only for a colour picture behind a grey photo.

    Examples
    --------
    >>> alpha = np.tile(np.linspace(-1, 2, 48).clip(0, 1), (16, 1))
    >>> photo = np.dstack([alpha, 1 - alpha, 0 * alpha])  # Red, before green.
    >>> replace_background(photo, alpha, (0, 0, 1))[8, 24].round(1)
    array([0.5, 0. , 0.5])
    """
    given, behind = (
        arrange(channel_axis, {"photo": photo, "alpha": alpha}),
        as_array(background, "background"),
    )
    if behind.ndim < 2:
        colours = 3 if given["photo"].channels >= 3 else 1
        if behind.size not in (1, colours, given["photo"].channels):
            raise ValueError(
                f"background has {behind.size} values; a colour must have 1, or one for each channel"
            )
        # Four doubles in a column are a cv::Scalar.
        picture = Images("background", np.resize(behind.astype(np.float64), (4, 1, 1)), None)
    else:
        picture = arrange(channel_axis if behind.ndim > 2 else None, {"background": behind})["background"]
        picture = _as_background(picture, given["photo"])
        if given["photo"].channels < 3 <= picture.channels and not bgr:
            picture = replace(picture, pixels=picture.pixels[..., 2::-1])
    return _composed(_native.replace_background, given, out, picture)


def blur_background(
    photo: ImageLike,
    alpha: ImageLike,
    sigma: float | None = None,
    *,
    channel_axis: ChannelAxis = "auto",
    bgr: bool = False,
    out: ImageLike | None = None,
) -> Array:
    """The subject over its own background, blurred so that the subject's colours do not glow around it.

    `alpha` is a matte of the photo's size. `sigma` is the Gaussian's standard deviation in pixels; None or 0
    takes 1% of the photo's longer side. The result has the photo's shape and type, and `bgr` changes nothing.

    Examples
    --------
    >>> alpha = np.indices((32, 32))[1] >= 16
    >>> photo = np.where(alpha, 1.0, np.indices((32, 32)).sum(0) % 2 * 0.4)  # White, before a chequerboard.
    >>> blur_background(photo, alpha, 4)[16, 14:18].round(1)
    array([0.2, 0.2, 1. , 1. ])
    """
    deviation = 0.0 if sigma is None else number(sigma, "sigma")
    return _composed(
        lambda image, matte, dst: _native.blur_background(image, matte, dst, deviation),
        arrange(channel_axis, {"photo": photo, "alpha": alpha}),
        out,
    )
