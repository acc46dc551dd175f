// Binds the filter objects. They are copied and pickled as the text of a saved filter.

#include "bindings.hpp"

#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/vector.h>

namespace native {
namespace {

using namespace nb::literals;
using Parameters = std::map<std::string, double>;

/// What `save` would write to a file with this extension.
std::string textOf(const Filter& self, const std::string& extension)
{
    cv::FileStorage storage(extension, cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
    storage << self.filter->getDefaultName() << "{";
    self.filter->write(storage);
    storage << "}";
    return storage.releaseAndGetString();
}

cv::FileStorage parsed(const std::string& text)
{
    return {text, cv::FileStorage::READ | cv::FileStorage::MEMORY};
}

Filter filterFrom(const std::string& text)
{
    const cv::FileStorage storage = parsed(text);
    const cv::FileNode node = storage.getFirstTopLevelNode();
    Filter result{epgif::createFilter(node["name"].string())};
    result.filter->read(node);
    return result;
}

// Parameters are read and set through the saved form, so that their names and limits are not repeated here.

Parameters parametersOf(const Filter& self)
{
    Parameters parameters;
    const cv::FileStorage storage = parsed(textOf(self, ".xml"));
    for (const cv::FileNode& item : storage.getFirstTopLevelNode())
        if (item.isInt() || item.isReal())
            parameters[item.name()] = item.real();
    return parameters;
}

std::string nameOf(const Filter& self)
{
    const std::string name = self.filter->getDefaultName();
    return name.substr(name.rfind('_') + 1);
}

/// Sets the parameters in `changes`, and keeps the others. If the filter refuses one, nothing changes.
void update(const Filter& self, const Parameters& changes)
{
    Parameters parameters = changes;
    parameters.merge(parametersOf(self));
    cv::FileStorage storage(".xml", cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
    storage << "name" << nameOf(self);
    for (const auto& [name, value] : parameters)
        storage << name << value;
    self.filter->read(parsed(storage.releaseAndGetString()).root());
}

void apply(const Filter& self, const Image& guide, const Image& src, const Image& valid, const Result& dst)
{
    if (valid.in().empty())
        self.filter->apply(guide.in(), src.in(), dst.out(), dst.depth());
    else
        self.guided()->applyMasked(guide.in(), src.in(), valid.in(), dst.out(), dst.depth());
}

using Sums = std::vector<std::vector<double>>;

Sums sumTile(const Filter& self, const Image& tile, const std::array<int, 4>& own, const Image& valid)
{
    cv::Mat1d sums;
    epgif::sumTile(self.guided(), tile.in(), {own[0], own[1], own[2], own[3]}, sums, valid.in());
    Sums rows;
    for (int y = 0; y < sums.rows; ++y)
        rows.emplace_back(sums[y], sums[y] + sums.cols);
    return rows;
}

} // namespace

cv::Ptr<epgif::LocalLinearFilter> Filter::guided() const
{
    auto result = filter.dynamicCast<epgif::LocalLinearFilter>();
    if (!result)
        CV_Error(cv::Error::StsBadArg,
                 nameOf(*this) +
                     " couples all pixels, so it takes no mask and no tiles, and cannot upsample");
    return result;
}

void bindFilter(nb::module_& module)
{
    module.def(
        "estimate_range",
        [](const Image& image, const Image& valid) { return epgif::estimateRange(image.in(), valid.in()); },
        "image"_a, "valid"_a.none(), WithoutGil());
    nb::class_<Filter>(module, "Filter")
        .def_static("create", [](const std::string& name) { return Filter{epgif::createFilter(name)}; })
        .def_static("load", [](const nb::bytes& path) { return Filter{epgif::loadFilter(path.c_str())}; })
        .def_static("parse", filterFrom)
        .def("text", textOf)
        .def("name", nameOf)
        .def("parameters", parametersOf)
        .def("update", update)
        .def("apply", apply, "guide"_a.none(), "src"_a, "valid"_a.none(), "dst"_a, WithoutGil())
        .def(
            "freeze",
            [](const Filter& self, const Image& guide) { self.guided()->freezeStatistics(guide.in()); },
            WithoutGil())
        .def("release", [](const Filter& self) { self.guided()->releaseStatistics(); })
        .def("is_frozen", [](const Filter& self) { return self.guided()->hasFrozenStatistics(); })
        .def("tile_margin", [](const Filter& self) { return self.guided()->getTileMargin(); })
        .def("sum_tile", sumTile, "tile"_a, "own"_a, "valid"_a.none(), WithoutGil())
        .def("freeze_from_tiles", [](const Filter& self, const Image& sums, int width, int height) {
            return epgif::freezeFromTiles(self.guided(), sums.in(), {width, height});
        });
}

} // namespace native
