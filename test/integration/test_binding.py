"""The generated Python binding gives what C++ gave in results.yml. contrib.sh runs this."""

import unittest

import cv2
from numpy.testing import assert_array_equal

RESULTS = cv2.FileStorage("results.yml", cv2.FILE_STORAGE_READ)


def saved(name):
    return RESULTS.getNode(name).mat()


class Binding(unittest.TestCase):
    guide, src = saved("guide"), saved("src")

    def test_engine(self):
        self.assertEqual(cv2.epgif.getEngineName(), RESULTS.getNode("engine").string())

    def test_epgif(self):
        assert_array_equal(cv2.epgif.createEPGIF(8, 0.01).apply(self.guide, self.src), saved("smooth"))
        assert_array_equal(
            cv2.epgif.epgifFilter(self.guide, self.src, radius=8, lambda_=0.01), saved("smooth")
        )

    def test_fusion(self):
        assert_array_equal(cv2.epgif.createExposureFusion().process([self.guide, self.src]), saved("fused"))

    def test_alignment(self):
        aligned_all, aligned = cv2.epgif.createExposureAligner().process([self.guide // 2, self.guide])
        self.assertTrue(aligned_all)
        assert_array_equal(aligned[1][..., :3], self.guide)

    def test_labels(self):
        assert_array_equal(cv2.epgif.refineLabels(self.guide, saved("labels")), saved("refined"))

    def test_a_filter_as_an_argument(self):
        gif = cv2.epgif.createGIF(3)
        base = cv2.epgif.enhanceDetail(self.src, gain=-1, filter=gif)
        self.assertLessEqual(cv2.norm(base, gif.apply(None, self.src), cv2.NORM_INF), 1)

    def test_setters_and_saving(self):
        epgif = cv2.epgif.createEPGIF()
        epgif.setEdgeSlope(cv2.epgif.SLOPE_FITTED)
        epgif.save("filter.yml")
        loaded = cv2.epgif.loadFilter("filter.yml")
        assert_array_equal(loaded.apply(self.guide, self.src), epgif.apply(self.guide, self.src))

    def test_errors(self):
        with self.assertRaisesRegex(cv2.error, "radius is -1"):
            cv2.epgif.createEPGIF(-1)


if __name__ == "__main__":
    unittest.main()
