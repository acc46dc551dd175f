// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The public object: its parameters, and the stack that is under way.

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
                        {{kMethod, method}, kRange, kLinearLight, kWrapAround, kDeghosting}),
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
            // A user's own subclass cannot be made by name, so it must have been set already.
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
                              getDeghosting()});
    }

    fusion::Stack& current()
    {
        if (!stack_ || stack_->empty())
            stack_ = newStack();
        return *stack_;
    }

    Ptr<Filter> filter_;
    std::optional<fusion::Stack> stack_;
};

void requireUnset(const Parameter& parameter, double value)
{
    if (value != parameter.initial)
        EPGIF_REFUSE("%s is %g; this subclass of ExposureFusion takes only %g", parameter.name, value,
                     parameter.initial);
}

} // namespace

// What a user's subclass gets if it knows of none of these.
void ExposureFusion::setRange(double range)
{
    requireUnset(kRange, range);
}
double ExposureFusion::getRange() const
{
    return 0;
}
void ExposureFusion::setLinearLight(bool on)
{
    requireUnset(kLinearLight, on);
}
bool ExposureFusion::getLinearLight() const
{
    return false;
}
void ExposureFusion::setWrapAround(bool leftMeetsRight)
{
    requireUnset(kWrapAround, leftMeetsRight);
}
bool ExposureFusion::getWrapAround() const
{
    return false;
}
void ExposureFusion::setDeghosting(bool on)
{
    requireUnset(kDeghosting, on);
}
bool ExposureFusion::getDeghosting() const
{
    return false;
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
