// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Pixel-wise arithmetic on planes of doubles, so that an equation can be written as the paper has it:
//
//     const Values a = covGX / (varG + lambda);
//
// Operators only build an Expression. It is computed when it becomes Values, in one pass and into one new
// plane. cv::MatExpr would take a pass and a plane for nearly every operator, and its * is the matrix
// product.

#include "core/pages.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <type_traits>

namespace cv::epgif::box {

/// `rowOf(y)(x)` is its value at a pixel. It refers to its planes, so use it within the statement that builds
/// it.
template <class RowOf>
struct Expression
{
    Size size; ///< Empty for a constant.
    RowOf rowOf;
};

template <class RowOf>
Expression(Size, RowOf) -> Expression<RowOf>;

/// A plane whose operators work pixel by pixel.
class Values : public Mat1d
{
public:
    Values() = default;
    Values(const Mat1d& plane) : Mat1d(plane) {}
    explicit Values(Size extent) : Mat1d(newPlane(extent, CV_64F)) {} ///< Not initialised.
    Values(Size extent, double value) : Values(extent) { std::fill_n((*this)[0], total(), value); }

    template <class RowOf>
    Values(const Expression<RowOf>& expression) : Values(expression.size)
    {
        for (int y = 0; y < rows; ++y)
            fillRow((*this)[y], cols, expression.rowOf(y));
    }

private:
    template <class Row>
    static void fillRow(double* __restrict out, int width, Row row)
    {
        for (int x = 0; x < width; ++x)
            out[x] = row(x);
    }
};

inline auto expressionOf(double constant)
{
    return Expression{Size(), [=](int /*y*/) { return [=](int /*x*/) { return constant; }; }};
}

inline auto expressionOf(const Mat1d& plane)
{
    return Expression{plane.size(), [&plane](int y) { return [row = plane[y]](int x) { return row[x]; }; }};
}

template <class RowOf>
Expression<RowOf> expressionOf(const Expression<RowOf>& expression)
{
    return expression;
}

/// f(operands...) at each pixel. An operand is a plane, an Expression or a number.
template <class F, class... Operands>
auto mapped(F f, const Operands&... operands)
{
    const auto combine = [f](auto... rows) { return [=](int x) { return f(rows(x)...); }; };
    return [&](auto... parts) {
        Size size;
        ((size = parts.size.empty() ? size : parts.size), ...);
        return Expression{size, [=](int y) { return combine(parts.rowOf(y)...); }};
    }(expressionOf(operands)...);
}

template <class T>
inline constexpr bool kIsPixelwise = std::is_same_v<T, Values>;
template <class RowOf>
inline constexpr bool kIsPixelwise<Expression<RowOf>> = true;

/// Defines the function `name` of two operands, of which at least one is Values or an Expression.
#define EPGIF_PIXELWISE(name, value)                                                                         \
    template <class A, class B, class = std::enable_if_t<kIsPixelwise<A> || kIsPixelwise<B>>>                \
    auto name(const A& first, const B& second)                                                               \
    {                                                                                                        \
        return mapped([](double a, double b) { return value; }, first, second);                              \
    }
EPGIF_PIXELWISE(operator+, (a + b))
EPGIF_PIXELWISE(operator-, (a - b))
EPGIF_PIXELWISE(operator*, (a * b))
EPGIF_PIXELWISE(operator/, (a / b))
EPGIF_PIXELWISE(atLeast, std::max(a, b))
EPGIF_PIXELWISE(atMost, std::min(a, b))
#undef EPGIF_PIXELWISE

/// The functions below are computed at once, by OpenCV's vector code.
inline Values sqrtOf(const Values& plane)
{
    Values result(plane.size());
    cv::sqrt(plane, result);
    return result;
}

/// Exponents beyond 700 either way count as 700, so that the result is a finite, normal number.
template <class Exponent>
Values expOf(const Exponent& exponent)
{
    Values result = atLeast(atMost(exponent, 700), -700);
    cv::exp(result, result);
    return result;
}

template <class Argument>
Values tanhOf(const Argument& argument)
{
    return 1 - 2 / (expOf(2 * argument) + 1);
}

/// The product of two planes, of which an empty one stands for 1 everywhere.
inline Values productOf(const Values& first, const Values& second)
{
    if (first.empty() || second.empty())
        return first.empty() ? second : first;
    return first * second;
}

} // namespace cv::epgif::box
