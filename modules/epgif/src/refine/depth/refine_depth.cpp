// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// refineDepth() and DepthRefiner: enlarge, fill and denoise a depth map along the edges of its photo.
//
// A smoothing filter blends the surfaces on either side of a jump, which leaves points in mid-air, and it
// copies the photo's texture into flat surfaces. What works also depends on where the map comes from, and on
// how it was sampled. The steps are:
//
// 1. units.cpp scales the map to a span of 1, and noise.cpp estimates its noise.
// 2. sources.cpp mends what is peculiar to the source: mismatches and outliers (votes.cpp), shadows
//    (shadows.cpp), or a network's blur and rounding (network.cpp).
// 3. sampling.cpp tells means from points, and registration.cpp measures how far the photo's edges can be
//    trusted. Then the map takes one of three routes:
//    - A small map of cell means is enlarged level by level, with back-projection (from_means.cpp).
//    - A small or sparse map of points is filled from the nearest point along the colours (fill.cpp),
//      and then smoothed (from_points.cpp).
//    - A dense map of the photo's size has its holes filled likewise, and is denoised (denoise.cpp).
//    jumps.cpp and surfaces.cpp move the pixels that are left between two surfaces onto one of them.
// 4. In video, steady.cpp averages the result with the earlier ones.
//
// The first two routes are built on the steep filter (see refine/photo.hpp), and the rest on windows.hpp.
//
// Rejected: always trusting the photo. A Kinect's edges lie some pixels off its photo's, and following the
// colours then contradicts what it measured, so that is left to `reach`. constants.hpp holds every fitted
// number.

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parameters.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"
#include "image/nearest.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "refine/depth/noise.hpp"
#include "refine/depth/sampling.hpp"
#include "refine/depth/sources.hpp"
#include "refine/depth/steady.hpp"
#include "refine/depth/windows.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>
#include <mutex>
#include <optional>
#include <utility>

namespace cv::epgif {
namespace {

using refine::Measurements;

constexpr Parameter kDepthSource{"source",    Parameter::Integer,
                                 DEPTH_EXACT, DEPTH_NETWORK,
                                 DEPTH_EXACT, "a DepthSource, from DEPTH_EXACT (0) to DEPTH_NETWORK (3)"};
constexpr Parameter kDepthNoise{
    "noise", Parameter::Real, -DBL_MAX, DBL_MAX, -1, "finite, and negative to be estimated"};
constexpr Parameter kDepthMaxFill{
    "maxFill", Parameter::Real, -DBL_MAX, DBL_MAX, -1, "finite, and negative for no limit"};
constexpr Parameter kDepthReach{"reach", Parameter::Real, 0, refine::kMostWindowStep};
constexpr Parameter kDepthVideo{"video", Parameter::Integer, 0, 1};

struct DepthSettings
{
    int source;
    double noise, maxFill, reach;
};

/// What a stream keeps of its last frame.
struct DepthStream
{
    refine::PhotoUnits photoUnits;
    refine::DepthHistory history;
};

Mat acceptDepthMap(InputArray depth, Size photo, int source)
{
    Mat map = acceptImage(depth, "depth");
    if (map.channels() != 1)
        EPGIF_REFUSE("depth has %d channels; it must have 1", map.channels());
    // A network works at a size of its own, which may exceed the photo's along one side.
    if ((map.cols > photo.width || map.rows > photo.height) && source != DEPTH_NETWORK)
        EPGIF_REFUSE("depth is %dx%d but photo is %dx%d; it must be no larger", map.cols, map.rows,
                     photo.width, photo.height);
    return map;
}

/// The weight of each measurement. No distance is 0 or less, and matchers mark their holes so.
Mat1f depthWeightsOf(const Mat& map, InputArray valid, int source)
{
    Mat1f weights = weightsOf(map, acceptMask(valid, "valid", map, "depth"));
    if (source == DEPTH_SENSOR || (source == DEPTH_STEREO && valid.empty()))
        forEachRow(map.size(), [&](int y) {
            const auto ifPositive = [](float weight, float value) { return value >= FLT_MIN ? weight : 0; };
            mapRow(map.cols, weights[y], ifPositive, weights[y],
                   viewAsFloats(map.row(y), CV_32F).ptr<float>());
        });
    return weights;
}

/// The noise in working units.
refine::Noise noiseOf(const Measurements& depth, const refine::DepthUnits& units,
                      const DepthSettings& settings, bool fullSize)
{
    // Floats cannot resolve the variance of less noise, and more would hide the whole scene.
    constexpr double kLeast = 1e-4, kMost = 1;
    const bool estimated = settings.noise < 0;
    const refine::Noise noise =
        estimated
            ? refine::estimateNoise(depth, fullSize, settings.source == DEPTH_SENSOR)
            : refine::Noise::uniform(static_cast<float>(std::min(units.working(settings.noise), kMost)));
    // Rounding to whole numbers is not noise: a result in the same units would be rounded again. A network's
    // terraces have a remedy of their own.
    const double step = settings.source == DEPTH_NETWORK ? units.quantum : units.wholeNumbers ? 1 : 0;
    if (noise.typical < kLeast || (estimated && noise.typical < units.working(step / 2)))
        return {};
    return noise.typical < kMost ? noise : refine::Noise::uniform(kMost);
}

/// Chooses the working units, and gives `measured`, which has its weights, its values and noise in them.
refine::DepthUnits measureInto(Measurements& measured, const Mat& map, const DepthSettings& settings,
                               bool fullSize)
{
    // In inverse depth, planes are flat and a triangulating sensor's noise is even. But the cells of a
    // small map mix distances, not their reciprocals.
    const bool inverse = settings.source == DEPTH_SENSOR && (fullSize || !measured.isDense());
    refine::DepthUnits units = refine::unitsOf(map, measured.weights, measured.count, inverse);
    const auto measure = [&] {
        measured.values = toWorkingUnits(map, measured.weights, units);
        measured.noise = noiseOf(measured, units, settings, fullSize);
    };
    measure();
    if (widenBeyondNoise(units, measured.noise.typical))
        measure();
    return units;
}

/// Copies the valid pixels from the map itself, since the working units round them.
void restoreValid(const Mat& map, const Mat1f& weights, Mat& result)
{
    Mat exact = floatsOf(map, exactDepth(map.depth())), kept(result.size(), result.type());
    storeSaturated(exact, kept);
    kept.copyTo(result, weights > 0);
}

Scalar holeIn(int depth)
{
    return isFloatDepth(depth) ? NAN : 0;
}

/// Marks as holes the pixels of `result` that are farther than `limit` from every measurement.
void limitFill(const Mat& givenHoles, double limit, Mat& result)
{
    Mat holes, distances;
    resize(givenHoles, holes, result.size(), 0, 0, INTER_NEAREST_EXACT);
    distanceTransform(holes, distances, kEuclidean, DIST_MASK_PRECISE);
    result.setTo(holeIn(result.depth()), distances > limit);
}

/// If there is a `stream`, the photo is its next frame.
void refineDepthFrame(InputArray photo, InputArray depth, OutputArray dst, InputArray valid, int dDepth,
                      const DepthSettings& settings, DepthStream* stream)
{
    guardMemory([&] {
        refine::PhotoPyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")),
                                     stream ? stream->photoUnits : refine::PhotoUnits());
        const Size size = pyramid.size();
        const Mat map = acceptDepthMap(depth, size, settings.source);
        const int type = resultType(map, dDepth);
        requireRoom(dst, size, type);
        const Mat1f weights = depthWeightsOf(map, valid, settings.source);
        const int count = countNonZero(weights);
        if (count == 0 && settings.maxFill >= 0) // As from a camera whose lens is covered.
            return deliver(Mat(size, type, holeIn(type)), dst);
        if (count == 0)
            EPGIF_REFUSE("depth has no valid pixel; it must have at least one");

        const bool fullSize = map.size() == size;
        Measurements measured{{}, weights, count, refine::spacingOf(weights), {}};
        const refine::DepthUnits units = measureInto(measured, map, settings, fullSize);

        // Taken now, as refining fills shadows into the weights.
        const Mat holes = settings.maxFill >= 0 && measured.hasHoles() ? weights == 0 : Mat();
        const bool keepsValid =
            settings.source == DEPTH_EXACT && settings.reach == 0 && measured.noise.typical == 0 && fullSize;
        Mat1f refined = keepsValid && !measured.hasHoles()
                            ? measured.values
                            : refinedDepth(pyramid, measured,
                                           {settings.source, settings.reach,
                                            static_cast<float>(units.working(units.quantum))});
        refine::DepthHistory history;
        if (stream)
            history = steady(stream->history, pyramid, measured, units, refined);
        Mat result = fromWorkingUnits(refined, units, type);
        if (keepsValid)
            restoreValid(map, weights, result);
        if (!holes.empty())
            limitFill(holes, settings.maxFill, result);
        deliver(result, dst);
        if (stream) // Only now, so that a failure changes nothing.
        {
            stream->photoUnits = pyramid.units();
            stream->history = std::move(history);
        }
    });
}

class DepthRefinerImpl final : public Parameterized<DepthRefiner>
{
public:
    DepthRefinerImpl(int source, bool video)
        : Parameterized(
              "DepthRefiner",
              {{kDepthSource, source}, kDepthNoise, kDepthMaxFill, kDepthReach, {kDepthVideo, video}})
    {
    }

    void apply(InputArray photo, InputArray depth, OutputArray dst, InputArray valid, int dDepth) override
    {
        const DepthSettings settings{getSource(), getNoise(), getMaxFill(), getReach()};
        // The pool raises the peak of memory, so for a large photo it starts with the second call. With video
        // off, several threads may call at once, and all but one do without it.
        constexpr size_t kSmallPhoto = 1 << 20; // Pixels.
        const std::unique_lock lock(poolMutex_, std::try_to_lock);
        const bool pools = lock && (std::exchange(hasRun_, true) || photo.total() < kSmallPhoto);
        const auto scope = pools ? std::make_optional<PlanePool::Scope>(pool_) : std::nullopt;
        refineDepthFrame(photo, depth, dst, valid, dDepth, settings, getVideo() ? &stream_ : nullptr);
    }

    void reset() override
    {
        stream_ = {};
        pool_ = {};
    }
    void clear() override { reset(); }

    void read(const FileNode& node) override
    {
        Parameterized::read(node);
        reset();
    }

    void setSource(int source) override { parameters_.set(kDepthSource, source); }
    int getSource() const override { return parameters_.getInt(kDepthSource); }
    void setNoise(double noise) override { parameters_.set(kDepthNoise, noise); }
    double getNoise() const override { return parameters_.get(kDepthNoise); }
    void setMaxFill(double maxFill) override { parameters_.set(kDepthMaxFill, maxFill); }
    double getMaxFill() const override { return parameters_.get(kDepthMaxFill); }
    void setReach(double reach) override { parameters_.set(kDepthReach, reach); }
    double getReach() const override { return parameters_.get(kDepthReach); }
    bool getVideo() const override { return parameters_.getInt(kDepthVideo) != 0; }

    void setVideo(bool video) override
    {
        parameters_.set(kDepthVideo, video);
        if (!video)
            reset();
    }

private:
    DepthStream stream_;
    PlanePool pool_;
    bool hasRun_ = false;
    std::mutex poolMutex_;
};

} // namespace

void refineDepth(InputArray photo, InputArray depth, OutputArray dst, InputArray valid, double noise,
                 int dDepth)
{
    DepthRefinerImpl refiner(DEPTH_EXACT, false);
    refiner.setNoise(noise);
    refiner.apply(photo, depth, dst, valid, dDepth);
}

Ptr<DepthRefiner> DepthRefiner::create()
{
    return createDepthRefiner();
}

Ptr<DepthRefiner> createDepthRefiner(int source, bool video)
{
    return makePtr<DepthRefinerImpl>(source, video);
}

} // namespace cv::epgif
