#include "guided/resample/enlarge.hpp"

#include "core/parallel.hpp"
#include "guided/model/bounds.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <mutex>

namespace cv::epgif {
namespace {

constexpr int kBandRows = 32;

/// Where a full-size row falls among the small rows.
struct RowBlend
{
    RowBlend(int y, int rows, int smallRows)
    {
        const double position = std::clamp((y + 0.5) * smallRows / rows - 0.5, 0.0, smallRows - 1.0);
        upper = static_cast<int>(position);
        lower = std::min(upper + 1, smallRows - 1);
        share = static_cast<float>(position - upper);
    }

    int upper, lower;
    float share; ///< Of the lower row.
};

/// to = from * scale + origins * sign, with an origin for each channel.
void convertWithOrigins(const Mat& from, Mat& to, int depth, double scale, const std::vector<double>& origins,
                        int sign)
{
    if (sign == 0 || std::equal(origins.begin() + 1, origins.end(), origins.begin()))
        return from.convertTo(to, depth, scale, sign * origins[0]);
    Mat exact;
    from.convertTo(exact, CV_64F, scale);
    const Mat values = exact.reshape(1, static_cast<int>(exact.total()));
    scaleAdd(repeat(Mat(origins).t(), values.rows, 1), sign, values, values);
    exact.convertTo(to, depth);
}

/// The lowest and the highest value that each small pixel allows, as CV_32F images like the coefficients.
/// They are made when they are first needed, since most images have no holes to fill.
class SmallBounds
{
public:
    /// A hole is bounded by what lies within `fillReach`, and a valid pixel by `validReach`.
    SmallBounds(const Signal& source, int validReach, int fillReach)
        : source_(source), validReach_(validReach), fillReach_(fillReach)
    {
    }

    const std::vector<Mat>& images()
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (images_.empty())
            images_ = make();
        return images_;
    }

private:
    std::vector<Mat> make() const
    {
        const int type = CV_32FC(source_.channels());
        std::vector<Mat> images{Mat(source_.pixels.size(), type), Mat(source_.pixels.size(), type)};
        for (int c = 0; c < source_.channels(); ++c)
        {
            const Plane plane = source_.plane(c);
            Bounds bounds(plane, validReach_);
            if (!plane.known.empty() && fillReach_ != validReach_)
            {
                const Bounds fills(plane, fillReach_);
                fills.lowest.copyTo(bounds.lowest, plane.known == 0);
                fills.highest.copyTo(bounds.highest, plane.known == 0);
            }
            putChannel(Mat1f(bounds.lowest), c, images[0]);
            putChannel(Mat1f(bounds.highest), c, images[1]);
        }
        return images;
    }

    const Signal& source_;
    int validReach_, fillReach_;
    std::mutex mutex_;
    std::vector<Mat> images_;
};

/// For each element of a row, whether it is missing; empty if none is.
std::vector<uchar> holesInRow(const Signal& signal, int y)
{
    if (signal.valid.empty() && !isFloatDepth(signal.pixels.depth()))
        return {};
    Mat row = signal.pixels.row(y).reshape(1);
    if (row.depth() == CV_16F)
        row = floatsOf(row, CV_32F);
    const bool masked = !signal.valid.empty() && excludesAny(signal.valid.row(y));
    const bool finite = !isFloatDepth(row.depth()) || std::isfinite(row.dot(row));
    std::vector<uchar> holes(masked || !finite ? row.cols : 0);
    for (int c = 0, channels = signal.channels(); masked && c < channels; ++c)
        for (int x = 0; x < signal.pixels.cols; ++x)
            holes[x * channels + c] = signal.valid.at<uchar>(y, x) == 0;
    const Mat1d values = finite ? Mat() : floatsOf(row, CV_64F);
    for (int i = 0; i < values.cols; ++i)
        holes[i] |= !std::isfinite(values(i));
    return holes;
}

/// Applies the coefficients to one band of rows.
class BandEnlarger
{
public:
    /// Bounds the holes of `fullSource`, or without that every pixel.
    BandEnlarger(const Inputs& small, const Signal& guide, const Signal* fullSource, SmallBounds& bounds)
        : small_(small), guide_(guide), fullSource_(fullSource), bounds_(bounds), cols_(guide.pixels.cols)
    {
    }

    void run(const std::vector<Mat>& coefficients, Range rows, Mat& dst)
    {
        const int height = guide_.pixels.rows, smallHeight = coefficients[0].rows;
        const Range band(RowBlend(rows.start, height, smallHeight).upper,
                         RowBlend(rows.end - 1, height, smallHeight).lower + 1);
        // The source's origins go into the intercept, unless floats would lose bits of the result.
        const bool deep = exactDepth(dst.depth()) == CV_64F;
        const std::vector<Mat> wide = widened(coefficients, coefficients.size() - 1, band, !deep);
        std::vector<Mat> wideBounds;

        Mat result(1, cols_, coefficients[0].type()), exact;
        auto* out = result.ptr<float>();
        const int count = cols_ * result.channels();
        for (int y = rows.start; y < rows.end; ++y)
        {
            const RowBlend blend(y, height, smallHeight);
            const auto blended = [&](const Mat& plane) {
                return [upper = plane.ptr<float>(blend.upper - band.start),
                        lower = plane.ptr<float>(blend.lower - band.start),
                        share = blend.share](int x) { return upper[x] + share * (lower[x] - upper[x]); };
            };
            const int smallY = blend.share < 0.5f ? blend.upper : blend.lower;
            readGuide(y, smallY);
            const auto intercept = blended(wide.back());
            for (size_t i = 0; i + 1 < wide.size(); ++i)
            {
                const auto slope = blended(wide[i]);
                const float* steering = steeringRow(static_cast<int>(i));
                for (int x = 0; x < count; ++x)
                    out[x] = (i == 0 ? intercept(x) : out[x]) + slope(x) * steering[x];
            }
            copyUnguided(coefficients.back().row(smallY), !deep, out);
            const std::vector<uchar> holes = fullSource_ ? holesInRow(*fullSource_, y) : std::vector<uchar>();
            if (!fullSource_ || !holes.empty())
            {
                if (wideBounds.empty())
                    wideBounds = widened(bounds_.images(), 0, band, !deep);
                const auto lowest = blended(wideBounds[0]), highest = blended(wideBounds[1]);
                for (int x = 0; holes.empty() && x < count; ++x)
                    out[x] = bounded(out[x], lowest(x), highest(x));
                for (int x = 0; x < static_cast<int>(holes.size()); ++x)
                {
                    const float fill = bounded(out[x], lowest(x), highest(x));
                    out[x] = holes[x] ? fill : out[x];
                }
            }
            if (deep)
                convertWithOrigins(result, exact, CV_64F, 1, small_.source.origins, 1);
            Mat row = dst.row(y);
            storeSaturated(deep ? exact : result, row);
        }
    }

private:
    /// Some rows of small images, at full width and in the units of the pixels. The first `slopes` are
    /// slopes.
    std::vector<Mat> widened(const std::vector<Mat>& images, size_t slopes, Range band,
                             bool withOrigins) const
    {
        std::vector<Mat> wide(images.size());
        for (size_t i = 0; i < images.size(); ++i)
        {
            Mat scaled;
            convertWithOrigins(images[i].rowRange(band), scaled, CV_32F,
                               small_.source.range / (i < slopes ? small_.guide.range : 1),
                               small_.source.origins, i >= slopes && withOrigins);
            resize(scaled, wide[i], Size(cols_, band.size()), 0, 0, INTER_LINEAR);
        }
        return wide;
    }

    int smallX(int x) const { return static_cast<int>((x + 0.5) * small_.size().width / cols_); }

    /// A missing pixel takes the value of the nearest small one. If that is missing too, it goes on a list.
    void readGuide(int y, int smallY)
    {
        unguided_.clear();
        Mat row = guide_.pixels.row(y);
        if (row.depth() == CV_32S)
            row = floatsOf(row, CV_64F); // Or it would be rounded before the origin comes off.
        convertWithOrigins(row, centred_, CV_32F, 1, small_.guide.origins, -1);
        const bool masked = !guide_.valid.empty();
        if (!masked && (!isFloatDepth(guide_.pixels.depth()) || std::isfinite(centred_.dot(centred_))))
            return;
        const Mat substitute = floatsOf(small_.guide.pixels.row(smallY), CV_64F);
        const int channels = centred_.channels();
        for (int x = 0; x < cols_; ++x)
            for (int c = 0; c < channels; ++c)
            {
                float& value = centred_.ptr<float>(0, x)[c];
                if (std::isfinite(value) && (!masked || guide_.valid.at<uchar>(y, x)))
                    continue;
                const double other = substitute.ptr<double>(0, smallX(x))[c] - small_.guide.origins[c];
                const bool known = std::abs(other) < FLT_MAX;
                value = known ? static_cast<float>(other) : 0;
                if (!known)
                    unguided_.emplace_back(x, c);
            }
    }

    /// The pixels on that list take the result of the small pixel, which is its b since it has no slopes.
    void copyUnguided(const Mat& intercepts, bool withOrigins, float* out) const
    {
        const Signal& source = small_.source;
        for (const auto& [x, guideChannel] : unguided_)
            for (int c = small_.sourcesOf(guideChannel).start; c < small_.sourcesOf(guideChannel).end; ++c)
                out[x * source.channels() + c] =
                    static_cast<float>(intercepts.ptr<float>(0, smallX(x))[c] * source.range +
                                       (withOrigins ? source.origins[c] : 0));
    }

    /// What multiplies slope `index`, laid out like the source.
    const float* steeringRow(int index)
    {
        const int channels = small_.source.channels();
        if (small_.perChannel || (channels == 1 && centred_.channels() == 1))
            return centred_.ptr<float>();
        extractChannel(centred_, single_, index);
        if (channels == 1)
            return single_.ptr<float>();
        merge(std::vector<Mat>(channels, single_), spread_);
        return spread_.ptr<float>();
    }

    const Inputs& small_;
    const Signal& guide_;
    const Signal* fullSource_;
    SmallBounds& bounds_;
    int cols_;
    std::vector<std::pair<int, int>> unguided_; ///< Columns and guide channels.
    Mat centred_, single_, spread_;
};

void passThroughSource(const std::vector<Mat>& coefficients, const Inputs& small)
{
    Mat intercepts = coefficients.back();
    for (int group = 0; group < small.groups(); ++group)
    {
        const std::vector<Plane> guides = guidePlanes(small, group);
        for (int c = small.sourcesOf(group).start; c < small.sourcesOf(group).end; ++c)
        {
            Plane rest = small.source.plane(c);
            for (size_t i = 0; i < guides.size(); ++i)
                rest.values -= guides[i].values.mul(Mat1d(channelOf(coefficients[i], c)));
            Mat b = channelOf(intercepts, c);
            Mat1f(rest.values).copyTo(b, rest.known.empty() ? Mat() : Mat(rest.known > 0));
            putChannel(b, c, intercepts);
        }
    }
}

void applyEnlarged(const std::vector<Mat>& coefficients, const Inputs& small, const Signal& guide,
                   const Signal* fullSource, SmallBounds& bounds, Mat& dst)
{
    // A band spans several small rows, since the one at its end is widened twice.
    const int bandRows = std::max(kBandRows, 8 * (dst.rows / coefficients[0].rows));
    forEachBand(dst.rows, bandRows, [&](Range rows) {
        BandEnlarger(small, guide, fullSource, bounds).run(coefficients, rows, dst);
    });
}

} // namespace

void enlargeFiltered(const std::vector<Mat>& coefficients, const Task& task, const Inputs& full, Mat& dst)
{
    SmallBounds bounds(task.inputs.source, 2 * task.recipe.radius, 2 * task.recipe.radius);
    applyEnlarged(coefficients, task.inputs, full.guide, &full.source, bounds, dst);
}

void enlargeSource(const std::vector<Mat>& coefficients, const Task& task, const Signal& guide, Mat& dst)
{
    passThroughSource(coefficients, task.inputs);
    SmallBounds bounds(task.inputs.source, 1, 2 * task.recipe.radius);
    applyEnlarged(coefficients, task.inputs, guide, nullptr, bounds, dst);
}

} // namespace cv::epgif
