// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// refineMatte() and MatteRefiner: from a rough or small mask to an alpha matte.
//
// A mask's edge may be some pixels off, and is harder or blurrier than the true one. The steps are:
//
// 1. mask.cpp reads the mask as alpha from 0 to 1. A trimap then goes to trimap.cpp.
// 2. reach.cpp estimates how far its edge is off, the reach. Only the mask's means over cells of twice the
//    reach are then believed (alpha.cpp).
// 3. coarse_to_fine.cpp alternates back-projection and the steep filter down the photo's pyramid; see
//    refine/photo.hpp. recipes.cpp adapts the steps to the kind of mask, and to a grey or compressed photo.
//    guards.cpp keeps the coarse levels from erasing small parts and opening holes.
// 4. That moves the edge, but also hardens it. So unmix.cpp restores the softness from the colours on either
//    side. A mask of true coverage needs neither the guards nor this.
// 5. In video, steady.cpp averages the matte with the earlier ones.
//
// Rejected: leaving the matte's own holes open, which opened the teeth in a portrait. Correcting a network's
// probabilities by local colour statistics first, and finishing with closed-form matting: on real portraits,
// neither lowered the mean error. constants.hpp has every fitted number.

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parameters.hpp"
#include "image/arrays.hpp"
#include "image/output.hpp"
#include "refine/matte/alpha.hpp"
#include "refine/matte/steady.hpp"
#include "refine/matte/trimap.hpp"

#include "opencv2/epgif/refine.hpp"

namespace cv::epgif {
namespace {

constexpr Parameter kMaskKind{"kind",    Parameter::Integer,
                              MASK_AUTO, MASK_LOGITS,
                              MASK_AUTO, "a MaskKind, from MASK_AUTO (0) to MASK_LOGITS (5)"};
constexpr Parameter kMaskReach{"reach", Parameter::Real, 0, kMaxSide};
constexpr Parameter kMatteVideo{"video", Parameter::Integer, 0, 1};

/// A stream makes a new plan after this many frames, and at a cut.
constexpr int kFramesPerPlan = 8;

/// What a stream keeps of its last frame.
struct StreamState
{
    refine::PhotoUnits photoUnits;
    refine::MaskUnits maskUnits;
    std::optional<refine::MattePlan> plan;
    int planAge = 0; ///< In frames.
    refine::MatteHistory history;
};

/// If there is a `stream`, the photo is its next frame.
void refineFrame(InputArray photo, InputArray mask, OutputArray alpha, int kind, double reach, int dDepth,
                 StreamState* stream)
{
    guardMemory([&] {
        StreamState state = stream ? *stream : StreamState(); // A copy, so that a failure changes nothing.
        refine::PhotoPyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")), state.photoUnits);
        const refine::Mask given(mask, "mask", kind, state.maskUnits);
        const int depth = resultType(given.pixels(), dDepth);
        requireRoom(alpha, pyramid.size(), depth);
        const Mat1f trimap = given.kind() == MASK_TRIMAP ? given.trimapOver(pyramid.size()) : Mat1f();
        Mat1f matte =
            trimap.empty() ? matteOf(pyramid, given, reach, state.plan) : matteOfTrimap(pyramid, trimap);
        if (stream)
            state.history = steady(state.history, pyramid, matte);
        // At a cut, the plan was another scene's.
        if (stream && state.history.frames == 1 && state.planAge > 0 && trimap.empty())
        {
            state.plan.reset();
            state.planAge = 0;
            state.history.alpha = matte = matteOf(pyramid, given, reach, state.plan);
        }
        if (!trimap.empty())
            refine::restoreKnown(trimap, matte);
        // A stream keeps `matte`, so the caller must get a copy.
        refine::deliverMatte(matte, depth, stream != nullptr, alpha);
        if (!stream)
            return;
        const int age = (state.planAge + 1) % kFramesPerPlan;
        *stream = {pyramid.units(), given.units(), age > 0 ? state.plan : std::nullopt, age,
                   std::move(state.history)};
    });
}

class MatteRefinerImpl final : public Parameterized<MatteRefiner>
{
public:
    explicit MatteRefinerImpl(bool video)
        : Parameterized("MatteRefiner", {kMaskKind, kMaskReach, {kMatteVideo, video}})
    {
    }

    void apply(InputArray photo, InputArray mask, OutputArray alpha, int dDepth) override
    {
        if (!getVideo())
            return refineFrame(photo, mask, alpha, getKind(), getReach(), dDepth, nullptr);
        const PlanePool::Scope scope(pool_);
        refineFrame(photo, mask, alpha, getKind(), getReach(), dDepth, &stream_);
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

    void setKind(int kind) override { parameters_.set(kMaskKind, kind); }
    int getKind() const override { return parameters_.getInt(kMaskKind); }
    void setReach(double reach) override { parameters_.set(kMaskReach, reach); }
    double getReach() const override { return parameters_.get(kMaskReach); }
    bool getVideo() const override { return parameters_.getInt(kMatteVideo) != 0; }

    void setVideo(bool video) override
    {
        parameters_.set(kMatteVideo, video);
        if (!video)
            reset();
    }

private:
    StreamState stream_;
    PlanePool pool_;
};

} // namespace

void refineMatte(InputArray photo, InputArray mask, OutputArray alpha, int kind, double reach, int dDepth)
{
    kMaskKind.check(kind);
    refineFrame(photo, mask, alpha, kind, kMaskReach.check(reach), dDepth, nullptr);
}

Ptr<MatteRefiner> MatteRefiner::create()
{
    return createMatteRefiner();
}

Ptr<MatteRefiner> createMatteRefiner(bool video)
{
    return makePtr<MatteRefinerImpl>(video);
}

} // namespace cv::epgif
