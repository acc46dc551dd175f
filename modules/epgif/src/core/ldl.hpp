// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

namespace cv::epgif {

/// Solves (covariance + lambda I) a = b for a guide of N channels, on numbers or on vectors of them.
///
/// An L D L' factorisation stays accurate when the channels are collinear, where the determinant in Cramer's
/// rule cancels to noise. In exact arithmetic no pivot is below lambda, so a pivot that rounding took lower
/// is raised to lambda.
template <class T, int N>
struct Ldl
{
    static constexpr int kSize = N * (N + 1) / 2;

    /// The position of (row, column), with column <= row, in a packed lower triangle.
    static constexpr int at(int row, int column) { return row * (row + 1) / 2 + column; }

    /// The covariance before factor(); after it, L below the diagonal and 1 / D on it.
    T packed[kSize];

    /// Adds `lambda` to the diagonal, and factors in place. `one` and `larger` are 1 and the maximum for type
    /// T.
    template <class Max>
    void factor(const T& lambda, const T& one, const Max& larger)
    {
        for (int i = 0; i < N; ++i)
        {
            T scaled[N]; // Row i of L D.
            T pivot = packed[at(i, i)] + lambda;
            for (int j = 0; j < i; ++j)
            {
                scaled[j] = packed[at(i, j)];
                for (int k = 0; k < j; ++k)
                    scaled[j] = scaled[j] - scaled[k] * packed[at(j, k)];
                packed[at(i, j)] = scaled[j] * packed[at(j, j)];
                pivot = pivot - scaled[j] * packed[at(i, j)];
            }
            packed[at(i, i)] = one / larger(pivot, lambda);
        }
    }

    /// Replaces the right-hand side `b` by the solution. Call factor() first.
    void solve(T (&b)[N]) const
    {
        for (int i = 1; i < N; ++i)
            for (int j = 0; j < i; ++j)
                b[i] = b[i] - packed[at(i, j)] * b[j];
        for (int i = N - 1; i >= 0; --i)
        {
            b[i] = b[i] * packed[at(i, i)];
            for (int j = i + 1; j < N; ++j)
                b[i] = b[i] - packed[at(j, i)] * b[j];
        }
    }
};

} // namespace cv::epgif
