"""The ten filters. Their base classes explain the parameters that they share."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, Literal

from ._filter import GlobalFilter, LocalLinearFilter


@dataclass(eq=False)
class GIF(LocalLinearFilter, name="gif"):
    """The plain guided image filter of He, Sun and Tang."""

    _rounds: ClassVar[int] = 0

    def _takes_luma(self, paired: bool) -> bool:
        return self.guide_mode == "gray"


@dataclass(eq=False, kw_only=True)
class WGIF(LocalLinearFilter, name="wgif"):
    """The weighted guided image filter, which lowers `lam` at edges. EPGIF explains `weighting_sigma`."""

    weighting_sigma: float = 2.0


@dataclass(eq=False, kw_only=True)
class GGIF(LocalLinearFilter, name="ggif"):
    """The gradient-domain guided filter, which pulls the slope to 1 at edges. EPGIF explains `edge_slope`."""

    edge_slope: Literal["unit", "fitted"] = "unit"


@dataclass(eq=False, kw_only=True)
class EPGIF(LocalLinearFilter, name="epgif"):
    """Jinyu Li's Enhanced Edge-Perceptual Guided Image Filter. See also LocalLinearFilter.

    Attributes
    ----------
    c
        The target slope where the edge measure equals its mean. The paper advises 0.1 to 0.45.
    beta
        The mean squared residual at which a window's weight falls to 1/e, for data in [0, 1].
    edge_slope
        The target slope where the guide has an edge. "unit", as published, copies the guide's edges even
        into an image that lacks them; "fitted" does not.
    weighting
        The edge measure that lowers `lam`. "contrast" reproduces the paper's numbers, and "variance" is its
        equation 15 as printed.
    weighting_sigma
        The standard deviation, in pixels, of the Gaussian that smooths the weighting.

    Examples
    --------
    >>> import numpy as np
    >>> step = np.repeat([[0.2, 0.8]], 20, axis=0).repeat(20, axis=1)
    >>> EPGIF(radius=4)(step)[0, 18:22].round(2)
    array([0.2, 0.2, 0.8, 0.8])
    """

    c: float = 0.35
    beta: float = 0.002
    edge_slope: Literal["unit", "fitted"] = "unit"
    weighting: Literal["contrast", "variance"] = "contrast"
    weighting_sigma: float = 2.0

    _rounds: ClassVar[int] = 2


@dataclass(eq=False, kw_only=True)
class WAGIF(LocalLinearFilter, name="wagif"):
    """The guided filter with weighted aggregation, which favours the best fits. EPGIF explains `beta`."""

    beta: float = 0.005

    _rounds: ClassVar[int] = 0


@dataclass(eq=False, kw_only=True)
class IWGIF(LocalLinearFilter, name="iwgif"):
    """A reconstruction of IWGIF: WGIF's fit with WAGIF's window weights. EPGIF explains the attributes."""

    beta: float = 0.005
    weighting_sigma: float = 2.0


@dataclass(eq=False, kw_only=True)
class SKWGIF(LocalLinearFilter, name="skwgif"):
    """WGIF, averaged along the guide's edges. Its time grows with the square of the radius.

    Attributes
    ----------
    bandwidth
        The size of the steering kernel, in pixels.
    epsilon
        The constant that is added to the edge measure in the weighting.
    """

    bandwidth: float = 2.4
    epsilon: float = 1e-6

    def _tells_red_from_blue(self, paired: bool) -> bool:
        return True  # The steering kernels come from the guide's luma in every guide mode.


@dataclass(eq=False)
class AnisGF(LocalLinearFilter, name="anisgf"):
    """The anisotropic guided filter, which favours the flattest windows.

    Attributes
    ----------
    adaptive
        Whether `lam` is divided by the window's variance.
    """

    radius: int = 2
    _: KW_ONLY
    adaptive: bool = True


@dataclass(eq=False, kw_only=True)
class ROG(GlobalFilter, name="rog"):
    """Smoothing by the relativity of Gaussians, which removes texture.

    Attributes
    ----------
    sigma1, sigma2
        The finer and the coarser scale, in pixels. Texture finer than `sigma2` is removed.
    guide_range
        As in LocalLinearFilter.
    """

    sigma1: float = 1.0
    sigma2: float = 3.0
    guide_range: float = 0.0


@dataclass(eq=False)
class GSF(GlobalFilter, name="gsf"):
    """The generalised smoothing framework. Differences are measured as a share of each image's span.

    Attributes
    ----------
    alpha
        How sharply the guide's edges stop the smoothing.
    smoothing_radius, data_radius
        The neighbourhood radii of the smoothness term and the data term.
    stride
        The step between neighbours of the smoothness term. It must divide `2 * smoothing_radius`.
    smoothing_huber, data_huber
        The difference at which each penalty turns from quadratic to linear.
    smoothing_truncation, data_truncation
        The difference beyond which each penalty stops growing.
    """

    lam: float = 1.0
    _: KW_ONLY
    alpha: float = 0.2
    smoothing_radius: int = 1
    data_radius: int = 0
    stride: int = 1
    smoothing_huber: float = 1e-3
    data_huber: float = 1e-3
    smoothing_truncation: float = 1.0
    data_truncation: float = 1.0
