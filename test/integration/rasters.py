"""Makes and compares the large rasters of rasters.sh."""

import json
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()

LEFT, TOP, PIXEL = 500_000, 4_600_000, 10
ROWS = 512


def make(name, side, *options):
    """Four bands of 16 bits: a photo, mirrored over and over, with noise. It brightens towards the bottom."""
    side = int(side)
    photo = gdal.Open(str(Path(__file__).parents[2] / "samples/data/coffee.png")).ReadAsArray()
    photo = np.concatenate([photo, photo.max(axis=0, keepdims=True)], dtype=np.uint16)
    photo = np.pad(photo, ((0, 0), (0, ROWS - photo.shape[1]), (0, side - photo.shape[2])), "symmetric")
    raster = gdal.GetDriverByName("GTiff").Create(name, side, side, 4, gdal.GDT_UInt16, list(options))
    raster.SetGeoTransform((LEFT, PIXEL, 0, TOP, 0, -PIXEL))
    system = osr.SpatialReference()
    system.ImportFromEPSG(32633)
    raster.SetSpatialRef(system)
    noise = np.random.default_rng(0).integers(1, 256, photo.shape, np.uint16)
    for y in range(0, side, ROWS):
        rows = (photo * (120 + 120 * y // side) + noise)[:, : side - y]
        raster.WriteRaster(0, y, side, rows.shape[1], rows.tobytes())
    raster.FlushCache()


def label(name):
    """Squares of 20 pixels on the cup, the coffee, the saucer and the table."""
    places = {"cup": (200, 60), "coffee": (280, 130), "saucer": (120, 250), "table": (520, 330)}
    features = []
    for kind, (x, y) in places.items():
        corners = [(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20), (x, y)]
        ring = [(LEFT + PIXEL * column, TOP - PIXEL * row) for column, row in corners]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        features.append({"type": "Feature", "properties": {"class": kind}, "geometry": geometry})
    shapes = json.dumps({"type": "FeatureCollection", "features": features})
    gdal.VectorTranslate(name, shapes, dstSRS="EPSG:32633", reproject=False)


def compare(first, second):
    """Prints the largest difference, and the number of values that differ."""
    a, b = gdal.Open(first), gdal.Open(second)
    largest = count = 0
    for y in range(0, a.RasterYSize, ROWS):
        area = (0, y, a.RasterXSize, min(ROWS, a.RasterYSize - y))
        errors = np.abs(a.ReadAsArray(*area).astype(np.int32) - b.ReadAsArray(*area))
        largest, count = max(largest, errors.max()), count + np.count_nonzero(errors)
    print(largest, count)


if __name__ == "__main__":
    {"make": make, "label": label, "compare": compare}[sys.argv[1]](*sys.argv[2:])
