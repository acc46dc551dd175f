// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <initializer_list>
#include <vector>

namespace cv::epgif {

/// A parameter's name, as errors and saved files give it, its legal values and its default. NaN is never
/// legal.
struct Parameter
{
    enum Kind
    {
        Integer,  ///< A whole number in [low, high].
        Real,     ///< In [low, high].
        RealAbove ///< In (low, high].
    };

    const char* name;
    Kind kind;
    double low, high;
    double initial = 0;            ///< Not used where a factory's argument gives the value.
    const char* choices = nullptr; ///< For an enum: its legal values, in words.

    /// Returns `value`, or throws if it is not legal.
    double check(double value) const;

    /// For the default setter of an interface, which a user's subclass may not override: throws unless
    /// `value` is `initial`.
    void requireInitial(double value, const char* interfaceName) const;
};

/// The values of an algorithm's parameters, which are legal at all times.
class ParameterSet
{
public:
    struct Entry
    {
        Entry(const Parameter& declared) : Entry(declared, declared.initial) {}
        template <class Number>
        Entry(const Parameter& declared, Number given) : parameter(declared), value(given)
        {
        }

        Parameter parameter;
        double value;
    };

    /// Declares parameters with their initial values. Declaring a name again replaces its range and value.
    void declare(std::initializer_list<Entry> entries);

    void set(const Parameter& parameter, double value);
    double get(const Parameter& parameter) const;
    int getInt(const Parameter& parameter) const { return static_cast<int>(get(parameter)); }

    /// Writes the format version, `owner` as the algorithm's name, and every value.
    void write(FileStorage& storage, const char* owner) const;

    /// This set with the values that `node` holds. Throws on a newer format, another algorithm's name, a
    /// value that set() would refuse, or a key that is neither a parameter nor `extraKey`.
    ParameterSet updatedFrom(const FileNode& node, const char* owner, const char* extraKey = "") const;

private:
    /// The index of the entry with this name, or the number of entries if there is none.
    size_t indexOf(const String& name) const;

    std::vector<Entry> entries_;
};

/// Gives a public interface the cv::Algorithm methods that follow from its parameters.
template <class Interface>
class Parameterized : public Interface
{
public:
    String getDefaultName() const override { return String("opencv_epgif_") + name_; }
    void write(FileStorage& storage) const override { parameters_.write(storage, name_); }
    void read(const FileNode& node) override { parameters_ = parameters_.updatedFrom(node, name_); }

protected:
    /// `name` is a literal such as "EPGIF".
    Parameterized(const char* name, std::initializer_list<ParameterSet::Entry> entries) : name_(name)
    {
        parameters_.declare(entries);
    }

    const char* name_;
    ParameterSet parameters_;
};

} // namespace cv::epgif
