// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/steering.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace cv::epgif::box {
namespace {

/// The guide's luma, or the mean of more than four channels, scaled so that its range spans 255.
Plane brightness(const Signal& guide)
{
    Mat grey;
    if (guide.channels() <= 4)
        grey = lumaOf(guide.pixels, "guide");
    else
    {
        guide.pixels.convertTo(grey, CV_64F);
        transform(grey.clone(), grey, Mat1d(1, guide.channels(), 1.0 / guide.channels()));
    }
    return Signal(grey, guide.range / 255, guide.valid).plane(0);
}

/// The entries xx, xy and yy of g g', for the gradient of a Gaussian-weighted quadratic fit over 5x5 pixels.
/// A fit that would touch a hole counts as flat.
Mat3d gradientProducts(const Plane& plane)
{
    const Matx<double, 1, 5> along(-0.00245442, -0.49509117, 0, 0.49509117, 0.00245442);
    const Matx<double, 1, 5> across(0.00026387, 0.10645077, 0.78657073, 0.10645077, 0.00026387);
    Mat1d dx = newPlane(plane.values.size(), CV_64F), dy = newPlane(dx.size(), CV_64F);
    sepFilter2D(plane.values, dx, CV_64F, along, across);
    sepFilter2D(plane.values, dy, CV_64F, across, along);
    Mat3d products = newPlane(dx.size(), CV_64FC3);
    for (int y = 0; y < dx.rows; ++y)
        mapRow(
            dx.cols, products[y], [](double u, double v) { return Vec3d(u * u, u * v, v * v); }, dx[y],
            dy[y]);
    if (!plane.known.empty())
    {
        Mat nearHole;
        dilate(plane.known == 0, nearHole, Mat::ones(5, 5, CV_8U));
        products.setTo(0, nearHole);
    }
    return products;
}

/// The share of each pixel that lies within a circle around the middle one.
Mat1d discCoverage(int radius)
{
    const double r = radius;
    const auto underArc = [&](double x) {
        return (x * std::sqrt(r * r - x * x) + r * r * std::asin(x / r)) / 2;
    };
    // The signed area of the circle between the axes and the point (x, y).
    const auto corner = [&](double x, double y) {
        const double u = std::min(std::abs(x), r), v = std::min(std::abs(y), r);
        const double full = std::min(u, std::sqrt(r * r - v * v));
        return std::copysign(full * v + underArc(u) - underArc(full), x * y);
    };
    Mat1d disc(2 * radius + 1, 2 * radius + 1, 1.0);
    for (int y = -radius; radius > 0 && y <= radius; ++y)
        for (int x = -radius; x <= radius; ++x)
            disc(y + radius, x + radius) = corner(x + 0.5, y + 0.5) - corner(x - 0.5, y + 0.5) -
                                           corner(x + 0.5, y - 0.5) + corner(x - 0.5, y - 0.5);
    return disc;
}

/// The gradient products, summed under the squared weights of the disc. cv::filter2D would go through a
/// Fourier transform, whose rounding noise swamps the smaller eigenvalue.
Mat3d structureTensors(const Mat3d& products, const Mat1d& disc)
{
    const int radius = disc.rows / 2, count = 3 * products.cols;
    Mat3d padded = newPlane(products.size() + Size(2 * radius, 2 * radius), CV_64FC3),
          tensors = newPlane(products.size(), CV_64FC3);
    copyMakeBorder(products, padded, radius, radius, radius, radius, BORDER_REFLECT_101);
    forEachTask(products.rows, [&](int y) {
        // The disc is symmetric, so opposite rows and columns are added before they are weighed.
        std::vector<double> pair(3 * static_cast<size_t>(padded.cols));
        auto* out = tensors.ptr<double>(y);
        std::fill_n(out, count, 0.0);
        for (int v = 0; v <= radius; ++v)
        {
            const double *above = padded.ptr<double>(y + radius - v),
                         *below = padded.ptr<double>(y + radius + v);
            std::transform(above, above + pair.size(), below, pair.begin(), std::plus<>());
            for (int u = 0; u <= radius && disc(radius + v, radius + u) > 0; ++u)
            {
                const double weight = std::pow(disc(radius + v, radius + u), 2) / (u ? 1 : 2) / (v ? 1 : 2);
                const double *left = &pair[3 * (radius - u)], *right = &pair[3 * (radius + u)];
                for (int i = 0; i < count; ++i)
                    out[i] += weight * (left[i] + right[i]);
            }
        }
    });
    return tensors;
}

/// The extra columns on the right let the last vector of a row be read whole.
Mat1f paddedBy(const Mat1f& plane, int radius, int border)
{
    Mat1f padded = newPlane(plane.size() + Size(2 * radius + kVectorSlack, 2 * radius));
    copyMakeBorder(plane, padded, radius, radius, radius, radius + kVectorSlack, border);
    return padded;
}

} // namespace

SteeringKernels::SteeringKernels(const Signal& guide, int radius, double bandwidth) : radius_(radius)
{
    const Mat1d disc = discCoverage(radius / 2);
    const Mat3d tensors = structureTensors(gradientProducts(brightness(guide)), disc);
    const double discArea = cv::sum(disc)[0], toExponent = -1 / (2 * CV_LOG2 * bandwidth * bandwidth);
    for (Mat1f* plane : {&xx_, &xy_, &yy_, &level_})
        createPlane(*plane, tensors.size());
    forEachTask(tensors.rows, [&](int y) {
        for (int x = 0; x < tensors.cols; ++x)
        {
            const Vec3d& t = tensors(y, x);
            const double middle = (t[0] + t[2]) / 2, skew = (t[0] - t[2]) / 2;
            const double half = std::sqrt(skew * skew + t[1] * t[1]);
            // Along a straight edge the smaller eigenvalue is rounding noise, which its root would magnify.
            const double major = std::sqrt(middle + half),
                         minor = middle - half > 1e-13 * middle ? std::sqrt(middle - half) : 0;
            const double rho = (major + 1) / (minor + 1),
                         gamma = std::sqrt((major * minor + 1e-7) / discArea);
            // C = gamma (rho v1 v1' + v2 v2' / rho), through the double angle of v1.
            const double isotropic = gamma * (rho + 1 / rho) / 2;
            const double directed = half > 0 ? gamma * (rho - 1 / rho) / (2 * half) : 0;
            const auto bounded = [](double v) { return static_cast<float>(std::clamp(v, -1e30, 1e30)); };
            xx_(y, x) = bounded(toExponent * (isotropic + directed * skew));
            xy_(y, x) = bounded(toExponent * 2 * directed * t[1]);
            yy_(y, x) = bounded(toExponent * (isotropic - directed * skew));
            level_(y, x) = std::log2(static_cast<float>(std::min(gamma, 1e12)));
        }
    });
    for (Mat1f* plane : {&xx_, &xy_, &yy_, &level_})
        *plane = paddedBy(*plane, radius, BORDER_REFLECT_101);
}

std::vector<Mat1f> SteeringKernels::sum(const std::vector<Mat1f>& planes, const Rect& area,
                                        const RowKernels& kernels) const
{
    const Size size = planes[0].size();
    std::vector<Mat1f> padded(planes.size()), sums(planes.size() + 1);
    for (size_t i = 0; i < planes.size(); ++i)
        padded[i] = paddedBy(planes[i], radius_, BORDER_REPLICATE);
    for (Mat1f& plane : sums)
        plane = zerosOf(size + Size(kVectorSlack, 0)).colRange(0, size.width);
    forEachTask(area.height, [&](int row) {
        const int x = area.x, y = area.y + row;
        std::vector<float> repeatedTotal(area.width + kVectorSlack);
        for (size_t first = 0; first < planes.size(); first += kMostSteeredPlanes)
            for (int v = y; v <= y + 2 * radius_; ++v)
            {
                const int count = std::min(static_cast<int>(planes.size() - first), kMostSteeredPlanes);
                SteerRow task{xx_[v] + x,
                              xy_[v] + x,
                              yy_[v] + x,
                              level_[v] + x,
                              radius_,
                              v - y - radius_,
                              area.width,
                              count,
                              {},
                              {},
                              first ? repeatedTotal.data() : sums.back()[y] + x};
                for (int i = 0; i < count; ++i)
                {
                    task.planes[i] = padded[first + i][v] + x;
                    task.sums[i] = sums[first + i][y] + x;
                }
                kernels.steer(task);
            }
    });
    return sums;
}

} // namespace cv::epgif::box
