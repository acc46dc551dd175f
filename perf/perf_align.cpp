// The three steps of aligning three hand-held exposures of 12 megapixels.

#include "content.hpp"
#include "measure.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;

/// Three exposures. The darkest and the brightest are rotated by half a degree, and shifted by about 1%.
std::vector<Mat> handHeldBracket()
{
    const Mat scene = perf::photo({4000, 3000}, CV_8UC3);
    std::vector<Mat> frames(3);
    for (int i = 0; i < 3; ++i)
    {
        const double side = i - 1, turn = side * CV_PI / 360, c = std::cos(turn), s = std::sin(turn);
        warpAffine(scene, frames[i], Matx23d(c, -s, 40.3 * side, s, c, -30.6 * side), scene.size(),
                   INTER_LINEAR, BORDER_REFLECT);
        frames[i] *= std::pow(3.0, side);
    }
    return frames;
}

Ptr<epgif::ExposureAligner> alignerOf(const std::vector<Mat>& frames)
{
    Ptr<epgif::ExposureAligner> aligner = epgif::createExposureAligner();
    for (const Mat& frame : frames)
        aligner->survey(frame);
    return aligner;
}

bool addAlignBenchmarks()
{
    perf::add(format("align/survey/3%s", perf::kNameSuffix), 1,
              []() -> perf::Work { return [frames = handHeldBracket()] { alignerOf(frames); }; });
    // An aligner caches its solution, so timing the solver needs a new aligner, and a new survey, for each
    // call.
    perf::add(format("align/survey+solve/3%s", perf::kNameSuffix), 1, []() -> perf::Work {
        return [frames = handHeldBracket()] { alignerOf(frames)->getReference(); };
    });
    perf::add(format("align/warp/1%s", perf::kNameSuffix), 1, []() -> perf::Work {
        const std::vector<Mat> frames = handHeldBracket();
        const Ptr<epgif::ExposureAligner> aligner = alignerOf(frames);
        CV_Assert(aligner->isAligned(0));
        return [aligner, frame = frames[0]] {
            Mat moved;
            aligner->warp(0, frame, moved);
        };
    });
    perf::add(format("align/process/3%s", perf::kNameSuffix), 1, []() -> perf::Work {
        return [frames = handHeldBracket()] {
            std::vector<Mat> aligned;
            epgif::createExposureAligner()->process(frames, aligned);
        };
    });
    return true;
}

const bool kAlignAdded = addAlignBenchmarks();

} // namespace
