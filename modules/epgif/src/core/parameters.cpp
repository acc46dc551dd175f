// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/parameters.hpp"

#include "core/errors.hpp"

#include <cmath>

namespace cv::epgif {
namespace {

constexpr int kFormatVersion = 1;
constexpr const char* kVersionKey = "format_version";
constexpr const char* kNameKey = "name";

double numberIn(const FileNode& item)
{
    if (!item.isInt() && !item.isReal())
        EPGIF_REFUSE("%s is '%s'; it must be a number, without quotes", item.name().c_str(),
                     item.string().c_str());
    return item.real();
}

void checkHeader(const FileNode& node, const char* owner)
{
    if (!node.isMap())
        EPGIF_REFUSE("the node holds no saved parameters of %s", owner);
    const FileNode version = node[kVersionKey];
    if (version.empty())
        EPGIF_REFUSE("%s is missing; this release writes %d", kVersionKey, kFormatVersion);
    if (numberIn(version) != kFormatVersion)
        EPGIF_REFUSE("%s is %g; this release reads only %d", kVersionKey, numberIn(version), kFormatVersion);
    if (node[kNameKey].string() != owner)
        EPGIF_REFUSE("name is '%s'; these must be parameters of %s", node[kNameKey].string().c_str(), owner);
}

} // namespace

void Parameter::requireInitial(double value, const char* interfaceName) const
{
    if (value != initial)
        EPGIF_REFUSE("%s is %g; this subclass of %s takes only %g", name, value, interfaceName, initial);
}

double Parameter::check(double value) const
{
    const bool inRange = (kind == RealAbove ? value > low : value >= low) && value <= high;
    if (inRange && (kind != Integer || value == std::floor(value)))
        return value;
    if (choices)
        EPGIF_REFUSE("%s is %.10g; it must be %s", name, value, choices);
    EPGIF_REFUSE("%s is %.10g; it must be %s in %c%.10g, %.10g]", name, value,
                 kind == Integer ? "an integer" : "a number", kind == RealAbove ? '(' : '[', low, high);
}

size_t ParameterSet::indexOf(const String& name) const
{
    size_t index = 0;
    while (index < entries_.size() && name != entries_[index].parameter.name)
        ++index;
    return index;
}

void ParameterSet::declare(std::initializer_list<Entry> entries)
{
    for (const Entry& entry : entries)
    {
        entry.parameter.check(entry.value);
        const size_t index = indexOf(entry.parameter.name);
        if (index == entries_.size())
            entries_.push_back(entry);
        else
            entries_[index] = entry;
    }
}

void ParameterSet::set(const Parameter& parameter, double value)
{
    Entry& entry = entries_.at(indexOf(parameter.name));
    entry.value = entry.parameter.check(value);
}

double ParameterSet::get(const Parameter& parameter) const
{
    return entries_.at(indexOf(parameter.name)).value;
}

void ParameterSet::write(FileStorage& storage, const char* owner) const
{
    if (!storage.isOpened())
        EPGIF_REFUSE("the file for the parameters of %s is not open for writing", owner);
    storage << kVersionKey << kFormatVersion << kNameKey << owner;
    for (const auto& [parameter, value] : entries_)
    {
        if (parameter.kind == Parameter::Integer)
            storage << parameter.name << static_cast<int>(value);
        else
            storage << parameter.name << value;
    }
}

ParameterSet ParameterSet::updatedFrom(const FileNode& node, const char* owner, const char* extraKey) const
{
    checkHeader(node, owner);
    ParameterSet updated = *this;
    for (const FileNode& item : node)
    {
        const String key = item.name();
        if (key == kVersionKey || key == kNameKey || key == extraKey)
            continue;
        const size_t index = indexOf(key);
        if (index == entries_.size())
            EPGIF_REFUSE("'%s' is not a parameter of %s", key.c_str(), owner);
        updated.set(entries_[index].parameter, numberIn(item));
    }
    return updated;
}

} // namespace cv::epgif
