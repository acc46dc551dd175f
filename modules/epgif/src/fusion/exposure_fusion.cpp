// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Exposure fusion: one well-exposed picture from several exposures of a scene, with no radiance map or tone
// mapping in between.
//
// The method is that of Mertens, Kautz and Van Reeth, "Exposure Fusion", 2009. Each pixel of each frame gets
// a weight for being sharp and well exposed. Averaging by those weights directly leaves seams, so the frames'
// Laplacian pyramids are averaged level by level. The methods of FusionMethod differ in their weights, in how
// they smooth them, and in their corrections to the result (preset.cpp).
//
// A plain blend overshoots [0, 1], which washes out windows, and turns a sky cyan where one channel clips.
// The default method corrects both (headroom.hpp, hues.hpp). cv::pyrDown and cv::pyrUp are not used: their
// borders differ from those of the published code, and they know nothing of holes or of a panorama's seam.
//
// This file holds the public object. Then read:
//   stack.cpp           the two passes over the frames: survey, and blend
//   blender.cpp         the algorithm
//   frame_pyramids.cpp  the pyramids of one frame and of its weights
//   corrections.cpp     the optional steps
//   finest_level.cpp    the schedule, which keeps memory low
//   constants.hpp       every tuned number

#include "core/errors.hpp"
#include "core/parameters.hpp"
#include "fusion/stack.hpp"
#include "image/arrays.hpp"

#include <optional>

namespace cv::epgif {
namespace {

constexpr Parameter kMethod{
    "method",       Parameter::Integer,
    FUSION_DEFAULT, FUSION_EPGIF_PAPER,
    FUSION_DEFAULT, "a FusionMethod, from FUSION_DEFAULT (0) to FUSION_EPGIF_PAPER (6)"};
constexpr Parameter kRange{"range", Parameter::Real, 0, 1e30, 0};
constexpr Parameter kLinearLight{"linearLight", Parameter::Integer, 0, 1, 0};
constexpr Parameter kWrapAround{"wrapAround", Parameter::Integer, 0, 1, 0};
constexpr Parameter kDeghosting{"deghosting", Parameter::Integer, 0, 1, 0};
constexpr const char* kFilterKey = "filter";

class ExposureFusionImpl final : public Parameterized<ExposureFusion>
{
public:
    ExposureFusionImpl(int method, Ptr<Filter> filter)
        : Parameterized("ExposureFusion",
                        {{kMethod, method}, kRange, kLinearLight, kWrapAround, kDeghosting, kReference}),
          filter_(std::move(filter))
    {
    }

    void setMethod(int method) override { parameters_.set(kMethod, method); }
    int getMethod() const override { return parameters_.getInt(kMethod); }
    void setFilter(const Ptr<Filter>& filter) override { filter_ = filter; }
    Ptr<Filter> getFilter() const override { return filter_; }
    void setRange(double range) override { parameters_.set(kRange, range); }
    double getRange() const override { return parameters_.get(kRange); }
    void setLinearLight(bool on) override { parameters_.set(kLinearLight, on); }
    bool getLinearLight() const override { return parameters_.getInt(kLinearLight) != 0; }
    void setWrapAround(bool leftMeetsRight) override { parameters_.set(kWrapAround, leftMeetsRight); }
    bool getWrapAround() const override { return parameters_.getInt(kWrapAround) != 0; }
    void setDeghosting(bool on) override { parameters_.set(kDeghosting, on); }
    bool getDeghosting() const override { return parameters_.getInt(kDeghosting) != 0; }
    void setReference(int index) override { parameters_.set(kReference, index); }
    int getReference() const override { return parameters_.getInt(kReference); }

    void process(InputArrayOfArrays src, OutputArray dst) const override
    {
        guardMemory([&] { newStack().fuse(acceptStack(src, "src"), dst); });
    }

    void survey(InputArray frame) override
    {
        guardMemory([&] { current().survey(acceptImage(frame, "frame")); });
    }
    void blend(InputArray frame) override
    {
        guardMemory([&] { current().blend(acceptImage(frame, "frame")); });
    }
    void clear() override { stack_.reset(); }

    void finish(OutputArray dst) override
    {
        guardMemory([&] { current().finish(dst); });
        clear();
    }

    void write(FileStorage& storage) const override
    {
        Parameterized::write(storage);
        if (!filter_)
            return;
        storage << kFilterKey << "{";
        filter_->write(storage);
        storage << "}";
    }

    void read(const FileNode& node) override
    {
        ParameterSet updated = parameters_.updatedFrom(node, name_, kFilterKey);
        const FileNode saved = node[kFilterKey];
        Ptr<Filter> filter;
        if (saved.isMap())
        {
            // A user's own Filter subclass cannot be created by name, so setFilter() must have supplied it.
            const bool ours = saved["format_version"].isInt() && saved["name"].isString();
            filter = ours ? createFilter(saved["name"].string()) : filter_;
        }
        if (!saved.empty() && !filter)
            EPGIF_REFUSE("filter is not one of this module's; call setFilter() before read()");
        if (filter)
            filter->read(saved);
        filter_ = filter;
        parameters_ = std::move(updated);
    }

private:
    fusion::Stack newStack() const
    {
        return fusion::Stack({fusion::Preset::of(getMethod(), filter_),
                              {getRange(), getLinearLight()},
                              getWrapAround(),
                              getDeghosting(),
                              getReference()});
    }

    /// The stack that is under way. Until it has a frame, it follows changes to the parameters.
    fusion::Stack& current()
    {
        if (!stack_ || stack_->empty())
            stack_ = newStack();
        return *stack_;
    }

    Ptr<Filter> filter_;
    std::optional<fusion::Stack> stack_;
};

} // namespace

// Defaults for a user's subclass that does not override these options: each accepts only its default value.
void ExposureFusion::setRange(double range)
{
    kRange.requireInitial(range, "ExposureFusion");
}
double ExposureFusion::getRange() const
{
    return 0;
}
void ExposureFusion::setLinearLight(bool on)
{
    kLinearLight.requireInitial(on, "ExposureFusion");
}
bool ExposureFusion::getLinearLight() const
{
    return false;
}
void ExposureFusion::setWrapAround(bool leftMeetsRight)
{
    kWrapAround.requireInitial(leftMeetsRight, "ExposureFusion");
}
bool ExposureFusion::getWrapAround() const
{
    return false;
}
void ExposureFusion::setDeghosting(bool on)
{
    kDeghosting.requireInitial(on, "ExposureFusion");
}
bool ExposureFusion::getDeghosting() const
{
    return false;
}
void ExposureFusion::setReference(int index)
{
    kReference.requireInitial(index, "ExposureFusion");
}
int ExposureFusion::getReference() const
{
    return -1;
}

Ptr<ExposureFusion> createExposureFusion(int method, const Ptr<Filter>& filter)
{
    return makePtr<ExposureFusionImpl>(method, filter);
}

Ptr<ExposureFusion> ExposureFusion::create()
{
    return createExposureFusion();
}

} // namespace cv::epgif
