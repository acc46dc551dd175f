"""The examples of doc/python.md. It reads photo.png, and writes to the current folder."""

import dask.array as da
import epgif
import imageio.v3 as iio
import numpy as np

photo = iio.imread("photo.png")
mask = photo[::8, ::8, 2] > 100
depth = np.where(mask, 1000, 2000).astype(np.uint16)
batch = np.stack([photo, photo[::-1]]).transpose(0, 3, 1, 2)
da.from_array(photo, chunks=(200, 200, 3)).to_zarr("scan.zarr")

smooth = epgif.smooth(photo, radius=8, lam=0.01)
crisp = epgif.enhance_photo(photo, shadows=0.5)
fused = epgif.fuse([photo // 4, photo], dtype=np.uint8)
dense = epgif.refine_depth(photo, depth, valid=depth != 0)

alpha = epgif.refine_matte(photo, mask, dtype=np.uint8)
cutout = np.dstack([epgif.estimate_foreground(photo, alpha), alpha])
iio.imwrite("cutout.png", cutout)

filter = epgif.EPGIF(radius=8, lam=0.01)
filter.window_border = "reflected"
filter.freeze(photo)
filter.save("preset.yml")
frames = epgif.load("preset.yml")(batch, channel_axis=1)

scan = da.from_zarr("scan.zarr")
epgif.dask.smooth(scan, radius=8).to_zarr("smooth.zarr")
