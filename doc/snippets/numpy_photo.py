"""Smooths photo.png into smooth.png with the Python package."""

import epgif
import imageio.v3 as iio

photo = iio.imread("photo.png")
iio.imwrite("smooth.png", epgif.smooth(photo, radius=8, lam=0.01))
