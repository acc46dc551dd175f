// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The public object: checks of its input, and the frames that it has surveyed.

#include "opencv2/epgif/align.hpp"

#include "align/chain.hpp"
#include "align/warp.hpp"
#include "core/errors.hpp"
#include "core/parameters.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/exposures.hpp"
#include "image/output.hpp"

#include <optional>

namespace cv::epgif {
namespace align {
namespace {

/// The views of a stack's frames, and their alignment once it has been asked for.
class Bracket
{
public:
    void survey(const Mat& frame)
    {
        check(frame, static_cast<int>(views_.size()));
        views_.emplace_back(frame);
        shape_.add(frame);
        alignment_.reset();
    }

    int reference() { return alignment().reference; }
    bool isAligned(int index) { return alignmentWith(index).aligned[index]; }
    Motion motionOf(int index) { return alignmentWith(index).motions[index]; }

    Mat warp(int index, const Mat& frame)
    {
        const Motion motion = motionOf(index);
        check(frame, index);
        return warpFrame(frame, motion);
    }

private:
    void check(const Mat& frame, int index) const
    {
        shape_.check(frame, index);
        requireFinite(frame, frameName(index).c_str(), "alignment");
    }

    const Alignment& alignment()
    {
        if (views_.empty())
            EPGIF_REFUSE("there are no frames to align; survey() each of them first");
        if (!alignment_)
            alignment_ = alignViews(views_, shape_.size);
        return *alignment_;
    }

    const Alignment& alignmentWith(int index)
    {
        if (!views_.empty() && (index < 0 || index >= static_cast<int>(views_.size())))
            EPGIF_REFUSE("index is %d; it must be that of a surveyed frame, from 0 to %zu", index,
                         views_.size() - 1);
        return alignment();
    }

    StackShape shape_;
    std::vector<View> views_;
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

bool alignStack(std::vector<Mat> frames, OutputArrayOfArrays dst)
{
    requireRoomForStack(dst, frames);
    Bracket bracket;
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
    ExposureAlignerImpl() : Parameterized("ExposureAligner", {}) {}

    bool process(InputArrayOfArrays src, OutputArrayOfArrays dst) const override
    {
        return guardMemory([&] { return alignStack(acceptStack(src, "src"), dst); });
    }

    void survey(InputArray frame) override
    {
        guardMemory([&] { bracket_.survey(acceptImage(frame, "frame")); });
    }
    int getReference() override
    {
        return guardMemory([&] { return bracket_.reference(); });
    }
    bool isAligned(int index) override
    {
        return guardMemory([&] { return bracket_.isAligned(index); });
    }
    Mat getMotion(int index) override
    {
        return guardMemory([&] { return Mat(bracket_.motionOf(index)); });
    }
    void warp(int index, InputArray frame, OutputArray dst) override
    {
        guardMemory([&] { deliver(bracket_.warp(index, acceptImage(frame, "frame")), dst); });
    }
    void clear() override { bracket_ = {}; }

private:
    Bracket bracket_;
};

} // namespace
} // namespace align

Ptr<ExposureAligner> createExposureAligner()
{
    return makePtr<align::ExposureAlignerImpl>();
}

Ptr<ExposureAligner> ExposureAligner::create()
{
    return createExposureAligner();
}

} // namespace cv::epgif
