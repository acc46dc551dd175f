# This file is part of OpenCV project.
# It is subject to the license terms in the LICENSE file found in the top-level directory
# of this distribution and at http://opencv.org/license.html.

"""Smooths a photo with EPGIF. Needs an OpenCV that was built with this module: see doc/install.md."""

import argparse
import sys

import cv2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input")
    parser.add_argument("output")
    arguments = parser.parse_args()

    photo = cv2.imread(arguments.input)
    if photo is None:
        sys.exit(f"{arguments.input} cannot be read")
    smooth = cv2.epgif.createEPGIF(8, 0.01).apply(photo, photo)
    if not cv2.imwrite(arguments.output, smooth):
        sys.exit(f"{arguments.output} cannot be written")


if __name__ == "__main__":
    main()
