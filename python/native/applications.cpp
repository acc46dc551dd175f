// Binds enhancement, upsampling, labels, mattes, depth, fusion, alignment and the ximgproc drop-in.

#include "bindings.hpp"

namespace native {
namespace {

using namespace nb::literals;
using OptionalFilter = std::optional<Filter>;

cv::Ptr<epgif::Filter> filterOrNull(const OptionalFilter& given)
{
    return given ? given->filter : nullptr;
}

struct Fusion
{
    cv::Ptr<epgif::ExposureFusion> fusion;
};

struct Aligner
{
    cv::Ptr<epgif::ExposureAligner> aligner = epgif::createExposureAligner();
};

struct MatteRefiner
{
    cv::Ptr<epgif::MatteRefiner> refiner;
};

struct DepthRefiner
{
    cv::Ptr<epgif::DepthRefiner> refiner;
};

struct DropIn
{
    cv::Ptr<epgif::GuidedFilter> filter;
};

void bindFusion(nb::module_& module)
{
    nb::class_<Fusion>(module, "Fusion")
        .def_static(
            "create",
            [](int method, const OptionalFilter& filter, double range, bool linear, bool wrap, bool deghost,
               int reference) {
                const auto fusion = epgif::createExposureFusion(method, filterOrNull(filter));
                fusion->setRange(range);
                fusion->setLinearLight(linear);
                fusion->setWrapAround(wrap);
                fusion->setDeghosting(deghost);
                fusion->setReference(reference);
                return Fusion{fusion};
            },
            "method"_a, "filter"_a.none(), "range"_a, "linear"_a, "wrap"_a, "deghost"_a, "reference"_a)
        .def(
            "survey", [](const Fusion& self, const Image& frame) { self.fusion->survey(frame.in()); },
            WithoutGil())
        .def(
            "blend", [](const Fusion& self, const Image& frame) { self.fusion->blend(frame.in()); },
            WithoutGil())
        .def(
            "finish", [](const Fusion& self, const Result& dst) { self.fusion->finish(dst.out()); },
            WithoutGil());
}

void bindAligner(nb::module_& module)
{
    nb::class_<Aligner>(module, "Aligner")
        .def(nb::init<>())
        .def("set_reference", [](const Aligner& self, int index) { self.aligner->setReference(index); })
        .def(
            "survey", [](const Aligner& self, const Image& frame) { self.aligner->survey(frame.in()); },
            WithoutGil())
        .def(
            "is_aligned", [](const Aligner& self, int index) { return self.aligner->isAligned(index); },
            WithoutGil())
        .def(
            "warp",
            [](const Aligner& self, int index, const Image& frame, const Result& dst) {
                self.aligner->warp(index, frame.in(), dst.out());
            },
            WithoutGil());
}

void bindMattes(nb::module_& module)
{
    nb::class_<MatteRefiner>(module, "MatteRefiner")
        .def_static("create",
                    [](bool video, int kind, double reach) {
                        const auto refiner = epgif::createMatteRefiner(video);
                        refiner->setKind(kind);
                        refiner->setReach(reach);
                        return MatteRefiner{refiner};
                    })
        .def("reset", [](const MatteRefiner& self) { self.refiner->reset(); })
        .def(
            "apply",
            [](const MatteRefiner& self, const Image& photo, const Image& mask, const Result& dst) {
                self.refiner->apply(photo.in(), mask.in(), dst.out(), dst.depth());
            },
            WithoutGil());
    module.def(
        "estimate_foreground",
        [](const Image& photo, const Image& alpha, const Result& dst) {
            epgif::estimateForeground(photo.in(), alpha.in(), dst.out());
        },
        WithoutGil());
    module.def(
        "replace_background",
        [](const Image& photo, const Image& alpha, const Image& background, const Result& dst) {
            epgif::replaceBackground(photo.in(), alpha.in(), background.in(), dst.out());
        },
        WithoutGil());
    module.def(
        "blur_background",
        [](const Image& photo, const Image& alpha, const Result& dst, double sigma) {
            epgif::blurBackground(photo.in(), alpha.in(), dst.out(), sigma);
        },
        WithoutGil());
}

void bindDropIn(nb::module_& module)
{
    nb::class_<DropIn>(module, "DropIn")
        .def_static(
            "create",
            [](const Image& guide, int radius, double eps, double scale) {
                return DropIn{epgif::createGuidedFilter(guide.in(), radius, eps, scale)};
            },
            WithoutGil())
        .def(
            "filter",
            [](const DropIn& self, const Image& src, const Result& dst) {
                self.filter->filter(src.in(), dst.out(), dst.depth());
            },
            WithoutGil());
    module.def(
        "guided_filter",
        [](const Image& guide, const Image& src, const Result& dst, int radius, double eps, double scale) {
            epgif::guidedFilter(guide.in(), src.in(), dst.out(), radius, eps, dst.depth(), scale);
        },
        WithoutGil());
}

void enhance(const Image& src, const Result& dst, double gain, const Filter& filter, bool luma)
{
    (luma ? epgif::enhanceLumaDetail : epgif::enhanceDetail)(src.in(), dst.out(), gain, filter.filter);
}

void enhancePhoto(const Image& src, const Result& dst, double detail, double shadows, double highlights,
                  double noise)
{
    epgif::enhancePhoto(src.in(), dst.out(), detail, shadows, highlights, noise);
}

void upsample(const OptionalFilter& filter, const Image& guide, const Image& src, const Image& valid,
              const Result& dst)
{
    epgif::guidedUpsample(guide.in(), src.in(), dst.out(), valid.in(), filter ? filter->guided() : nullptr,
                          dst.depth());
}

void refineLabels(const Image& guide, const Image& labels, const Result& dst, const OptionalFilter& filter)
{
    epgif::refineLabels(guide.in(), labels.in(), dst.out(), filterOrNull(filter));
}

void bindDepth(nb::module_& module)
{
    nb::class_<DepthRefiner>(module, "DepthRefiner")
        .def_static("create",
                    [](int source, bool video, double noise, double maxFill, double reach) {
                        const auto refiner = epgif::createDepthRefiner(source, video);
                        refiner->setNoise(noise);
                        refiner->setMaxFill(maxFill);
                        refiner->setReach(reach);
                        return DepthRefiner{refiner};
                    })
        .def("reset", [](const DepthRefiner& self) { self.refiner->reset(); })
        .def(
            "apply",
            [](const DepthRefiner& self, const Image& photo, const Image& depth, const Image& valid,
               const Result& dst) {
                self.refiner->apply(photo.in(), depth.in(), dst.out(), valid.in(), dst.depth());
            },
            "photo"_a, "depth"_a, "valid"_a.none(), "dst"_a, WithoutGil());
}

} // namespace

void bindApplications(nb::module_& module)
{
    module.def("enhance", enhance, WithoutGil());
    module.def("enhance_photo", enhancePhoto, WithoutGil());
    module.def("upsample", upsample, "filter"_a.none(), "guide"_a, "src"_a, "valid"_a.none(), "dst"_a,
               WithoutGil());
    module.def("refine_labels", refineLabels, "guide"_a, "labels"_a, "dst"_a, "filter"_a.none(),
               WithoutGil());
    bindDepth(module);
    bindMattes(module);
    bindFusion(module);
    bindAligner(module);
    bindDropIn(module);
}

} // namespace native
