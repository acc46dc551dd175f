// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Alignment of hand-held exposures. Frames that are a pixel apart fuse into double outlines, and ordinary
// registration fails on them, because they differ in brightness and each clips different parts of the scene.
//
// The steps, and the files that hold them:
//   proxy.cpp     Each frame is reduced to a small grey proxy, which is all that is kept of it.
//   chain.cpp     One frame is the reference. Each other frame is aligned with its neighbour in
//                 exposure, which shares the most detail with it, and the motions are chained.
//   pair.cpp      Aligns one pair, from coarse to fine, by these:
//     tones.cpp     histogram matching, which makes the two proxies look alike;
//     levels.cpp    a Gaussian pyramid of each;
//     search.cpp    cross-correlation over rotations and shifts, for some candidate motions;
//     matches.cpp   a Lucas-Kanade step for each patch of a grid, with its uncertainty;
//     models.cpp    a robust fit of the simplest motion that explains those matches.
//   rounding.cpp  Tiny motions are dropped or rounded to whole pixels, since resampling blurs.
//   warp.cpp      The frame is moved, and gets an alpha that marks what it no longer covers.
//   constants.hpp has every tuned number, and kernels/ the vector code of matches.cpp and of resampling.
//
// The parts are textbook methods, and their combination follows no single paper. Whole-pixel shifts alone, as
// cv::AlignMTB finds, are not enough: half a degree of rotation still leaves double outlines. OpenCV's ECC
// and feature matchers lie outside core and imgproc, on which alone this module depends.
//
// This file holds the public object and checks its input.

#include "opencv2/epgif/align.hpp"

#include "align/chain.hpp"
#include "align/warp.hpp"
#include "core/errors.hpp"
#include "core/parameters.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/exposures.hpp"
#include "image/output.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace cv::epgif {
namespace align {
namespace {

void requireFiniteWhereVisible(const Mat& frame, int index)
{
    if (!isFinite(frame))
        requireFinite(hasAlpha(frame) ? withoutHalves(frame).clone().setTo(0, visiblePixels(frame) == 0)
                                      : frame,
                      frameName(index).c_str(), "alignment");
}

/// The proxies of a stack's frames, and their alignment, which is computed when it is first asked for.
class Bracket
{
public:
    void survey(const Mat& frame)
    {
        const int index = static_cast<int>(surveyed_.size());
        shape_.check(frame, index);
        Surveyed entry{hasAlpha(frame) && isPadding(alphaOf(frame)), {}};
        if (!entry.blank)
            requireFiniteWhereVisible(frame, index);
        if (!entry.blank || isFinite(frame))
            entry.proxy.emplace(frame);
        surveyed_.push_back(entry);
        shape_.add(frame);
        alignment_.reset();
    }

    /// Takes a value of kReference.
    void choose(int reference)
    {
        if (std::exchange(chosen_, reference) != reference)
            alignment_.reset();
    }

    int reference() { return surveyed_.empty() && chosen_ >= 0 ? chosen_ : alignment().reference; }
    bool isAligned(int index) { return alignmentWith(index).aligned[index]; }
    Motion motionOf(int index) { return alignmentWith(index).motions[index]; }

    Mat warp(int index, const Mat& frame)
    {
        const Motion motion = motionOf(index);
        shape_.check(frame, index);
        if (isTransparent(index))
            return frame.clone();
        requireFiniteWhereVisible(frame, index);
        return warpFrame(frame, motion);
    }

private:
    struct Surveyed
    {
        bool blank;                     ///< Its alpha is 0 everywhere.
        std::optional<LumaProxy> proxy; ///< None for a blank frame that holds NaN or infinity.
    };

    /// A blank frame is transparent, unless all frames are blank: then their alpha is padding.
    bool isTransparent(int index) const
    {
        const auto isBlank = [](const Surveyed& frame) { return frame.blank; };
        return surveyed_[index].blank && !std::all_of(surveyed_.begin(), surveyed_.end(), isBlank);
    }

    /// Transparent frames take no part, and stay in place.
    Alignment aligned() const
    {
        const int count = static_cast<int>(surveyed_.size());
        requireReference(chosen_, count, [&](int i) { return isTransparent(i); });
        int reference = -1;
        std::vector<int> indices;
        std::vector<LumaProxy> proxies;
        for (int i = 0; i < count; ++i)
            if (const std::optional<LumaProxy>& proxy = surveyed_[i].proxy; !isTransparent(i))
            {
                if (!proxy)
                    EPGIF_REFUSE("%s has NaN or infinity; alignment cannot take missing data",
                                 frameName(i).c_str());
                if (i == chosen_)
                    reference = static_cast<int>(indices.size());
                indices.push_back(i);
                proxies.push_back(*proxy);
            }
        const Alignment some = alignProxies(proxies, shape_.size, reference);
        Alignment all{indices[some.reference], std::vector(count, true), std::vector(count, Motion::eye())};
        for (size_t i = 0; i < indices.size(); ++i)
        {
            all.aligned[indices[i]] = some.aligned[i];
            all.motions[indices[i]] = some.motions[i];
        }
        return all;
    }

    const Alignment& alignment()
    {
        if (surveyed_.empty())
            EPGIF_REFUSE("there are no frames to align; survey() each of them first");
        if (!alignment_)
            alignment_ = aligned();
        return *alignment_;
    }

    /// As alignment(), after checking that `index` is that of a frame.
    const Alignment& alignmentWith(int index)
    {
        if (!surveyed_.empty() && (index < 0 || index >= static_cast<int>(surveyed_.size())))
            EPGIF_REFUSE("index is %d; it must be that of a surveyed frame, from 0 to %zu", index,
                         surveyed_.size() - 1);
        return alignment();
    }

    int chosen_ = -1;
    StackShape shape_;
    std::vector<Surveyed> surveyed_;
    std::optional<Alignment> alignment_;
};

void requireRoomForStack(OutputArrayOfArrays dst, const std::vector<Mat>& frames)
{
    const int type = CV_MAKETYPE(frames[0].depth(), colorChannels(frames[0]) + 1);
    if (!isVectorOfImages(dst))
        EPGIF_REFUSE("dst is not a vector of images; it must be able to take %zu frames", frames.size());
    if (const int held = CV_MAT_TYPE(dst.getFlags()); dst.fixedType() && held != type)
        EPGIF_REFUSE("dst is fixed to %s but the results, with their alpha, are %s",
                     typeToString(held).c_str(), typeToString(type).c_str());
    if ((dst.fixedSize() || dst.kind() == _InputArray::STD_ARRAY_MAT) && dst.total() != frames.size())
        EPGIF_REFUSE("dst is fixed to %zu images but src has %zu", dst.total(), frames.size());
}

bool alignStack(std::vector<Mat> frames, int reference, OutputArrayOfArrays dst)
{
    requireRoomForStack(dst, frames);
    Bracket bracket;
    bracket.choose(reference);
    for (const Mat& frame : frames)
        bracket.survey(frame);
    const int count = static_cast<int>(frames.size());
    bool all = true;
    for (int i = 0; i < count; ++i)
    {
        all = all && bracket.isAligned(i);
        frames[i] = bracket.warp(i, frames[i]);
    }
    dst.create(count, 1, frames[0].type());
    for (int i = 0; i < count; ++i)
        if (dst.isUMatVector())
            frames[i].copyTo(dst.getUMatRef(i));
        else
            dst.getMatRef(i) = frames[i];
    return all;
}

class ExposureAlignerImpl final : public Parameterized<ExposureAligner>
{
public:
    ExposureAlignerImpl() : Parameterized("ExposureAligner", {kReference}) {}

    bool process(InputArrayOfArrays src, OutputArrayOfArrays dst) const override
    {
        return guardMemory(
            [&] { return alignStack(acceptStack(src, "src"), parameters_.getInt(kReference), dst); });
    }

    void survey(InputArray frame) override
    {
        guardMemory([&] { bracket_.survey(acceptImage(frame, "frame")); });
    }
    int getReference() override
    {
        return guardMemory([&] { return current().reference(); });
    }
    bool isAligned(int index) override
    {
        return guardMemory([&] { return current().isAligned(index); });
    }
    Mat getMotion(int index) override
    {
        return guardMemory([&] { return Mat(current().motionOf(index)); });
    }
    void warp(int index, InputArray frame, OutputArray dst) override
    {
        guardMemory([&] { deliver(current().warp(index, acceptImage(frame, "frame")), dst); });
    }
    void clear() override { bracket_ = {}; }
    void setReference(int index) override { parameters_.set(kReference, index); }

private:
    /// The surveyed frames, with the reference as it was last set or read.
    Bracket& current()
    {
        bracket_.choose(parameters_.getInt(kReference));
        return bracket_;
    }

    Bracket bracket_;
};

} // namespace
} // namespace align

void ExposureAligner::setReference(int index)
{
    kReference.requireInitial(index, "ExposureAligner");
}

Ptr<ExposureAligner> createExposureAligner()
{
    return makePtr<align::ExposureAlignerImpl>();
}

Ptr<ExposureAligner> ExposureAligner::create()
{
    return createExposureAligner();
}

} // namespace cv::epgif
