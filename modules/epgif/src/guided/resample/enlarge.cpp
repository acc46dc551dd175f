// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/resample/enlarge.hpp"

#include "core/planes.hpp"
#include "guided/model/bounds.hpp"
#include "guided/resample/widen.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/taps.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <mutex>

namespace cv::epgif {
namespace {

constexpr int kBandRows = 32;

/// to = from * scale + origins * sign, with an origin for each channel.
void convertWithOrigins(const Mat& from, Mat& to, int depth, double scale, const std::vector<double>& origins,
                        int sign)
{
    if (sign == 0 || std::equal(origins.begin() + 1, origins.end(), origins.begin()))
        return from.convertTo(to, depth, scale, sign * origins[0]);
    Mat exact;
    from.convertTo(exact, CV_64F, scale);
    const Mat values = exact.reshape(1, static_cast<int>(exact.total()));
    scaleAdd(repeat(Mat(origins).reshape(1, {1, values.cols}), values.rows, 1), sign, values, values);
    exact.convertTo(to, depth);
}

/// The lowest and highest result allowed at each small pixel, as two CV_32F images shaped like the
/// coefficients. They are made on first use, since most images have no holes to fill.
class SmallBounds
{
public:
    /// A hole's bounds come from the valid values within `fillReach` small pixels, and a valid pixel's from
    /// those within `validReach`.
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
    const Mat row = withoutHalves(signal.pixels.row(y).reshape(1));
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

/// Clamps the `holes` of a row, or the whole row if `holes` is empty, between the enlarged bounds[0] and
/// bounds[1].
void keepWithin(std::vector<WideRows>& bounds, const Blend& blend, const std::vector<uchar>& holes, Mat1f row)
{
    const auto blended = [&](WideRows& rows) {
        return [from = rows[blend.first], to = rows[blend.second], share = blend.share](int x) {
            return from[x] + share * (to[x] - from[x]);
        };
    };
    const auto lowest = blended(bounds[0]), highest = blended(bounds[1]);
    float* out = row[0];
    for (int x = 0, count = row.cols; holes.empty() && x < count; ++x)
        out[x] = bounded(out[x], lowest(x), highest(x));
    for (int x = 0; x < static_cast<int>(holes.size()); ++x)
    {
        const float fill = bounded(out[x], lowest(x), highest(x));
        out[x] = holes[x] ? fill : out[x];
    }
}

/// What all the bands of one call share.
struct Enlargement
{
    /// Whether RowKernels::enlargeBytes can do the whole job: guide and result are bytes, each channel has
    /// one slope, all channels share a whole-number origin, and no hole has to be filled or bounded.
    bool isBytewise(int type) const
    {
        const std::vector<double>& origins = small.guide.origins;
        return guide.pixels.type() == type && CV_MAT_DEPTH(type) == CV_8U && coefficients.size() == 2 &&
               std::all_of(origins.begin(), origins.end(),
                           [&](double each) { return each == byteOrigin(); }) &&
               guide.valid.empty() && guide.pixels.cols * guide.channels() >= kLeastByteRow && fullSource &&
               fullSource->valid.empty() && !isFloatDepth(fullSource->pixels.depth());
    }

    int byteOrigin() const { return cvRound(small.guide.origins[0]); }

    const std::vector<Mat>& coefficients;
    const Inputs& small;
    const Signal& guide;
    /// The result is clamped at this signal's holes; if null, at every pixel.
    const Signal* fullSource;
    SmallBounds& bounds;
    const RowKernels& kernels;
    Widener widener{small.size().width, guide.pixels.cols, small.source.channels(), kernels};
    Taps<float> down{small.size().height, guide.pixels.rows, INTER_LINEAR};
};

/// Applies the coefficients to one band of rows.
class BandEnlarger
{
public:
    BandEnlarger(const Enlargement& job, Range rows, Mat& dst)
        : job_(job), small_(job.small), guide_(job.guide), rows_(rows), dst_(dst), cols_(dst.cols),
          needsDoubles_(exactDepth(dst.depth()) == CV_64F),
          wide_(widened(job.coefficients, job.coefficients.size() - 1))
    {
    }

    void runBytewise()
    {
        std::vector<float> shares;
        for (int y = rows_.start; y < rows_.end; y += static_cast<int>(shares.size()))
        {
            const Blend blend = blendAt(y);
            shares.clear();
            for (int next = y; next < rows_.end && blendAt(next).first == blend.first; ++next)
                shares.push_back(blendAt(next).share);
            job_.kernels.enlargeBytes(between(blend, 0),
                                      {guide_.pixels.ptr(y), dst_.ptr(y),
                                       static_cast<ptrdiff_t>(guide_.pixels.step),
                                       static_cast<ptrdiff_t>(dst_.step), shares.data(),
                                       static_cast<int>(shares.size()), job_.byteOrigin()});
        }
    }

    void run()
    {
        centred_ = rowWithSlack(guide_.channels());
        single_ = rowWithSlack(1);
        spread_ = rowWithSlack(dst_.channels());
        std::vector<WideRows> wideBounds;
        Mat result = rowWithSlack(dst_.channels()), exact;
        auto* out = result.ptr<float>();
        for (int y = rows_.start; y < rows_.end; ++y)
        {
            const Blend blend = blendAt(y);
            const int smallY = blend.share < 0.5f ? blend.first : blend.second;
            readGuide(y, smallY);
            for (int i = 0; i + 1 < static_cast<int>(wide_.size()); ++i)
            {
                CoefficientRows rows = between(blend, i);
                if (i > 0)
                    rows.intercepts[0] = rows.intercepts[1] = out;
                job_.kernels.enlarge(rows, blend.share, steeringRow(i), out);
            }
            copyUnguided(job_.coefficients.back().row(smallY), out);
            const std::vector<uchar> holes =
                job_.fullSource ? holesInRow(*job_.fullSource, y) : std::vector<uchar>();
            if (!job_.fullSource || !holes.empty())
            {
                if (wideBounds.empty())
                    wideBounds = widened(job_.bounds.images(), 0);
                keepWithin(wideBounds, blend, holes, result.reshape(1));
            }
            if (needsDoubles_)
                convertWithOrigins(result, exact, CV_64F, 1, small_.source.origins, 1);
            Mat row = dst_.row(y);
            storeSaturated(needsDoubles_ ? exact : result, row);
        }
    }

private:
    Blend blendAt(int y) const { return job_.down.blend(y); }

    CoefficientRows between(const Blend& blend, int slope)
    {
        return {{wide_[slope][blend.first], wide_[slope][blend.second]},
                {wide_.back()[blend.first], wide_.back()[blend.second]},
                cols_ * dst_.channels()};
    }

    /// The rows of small `images` that this band needs, converted from working units to pixel values. The
    /// first `slopes` images are slopes, and take no origin.
    std::vector<WideRows> widened(const std::vector<Mat>& images, size_t slopes) const
    {
        const Range band(blendAt(rows_.start).first, blendAt(rows_.end - 1).second + 1);
        std::vector<WideRows> wide;
        for (size_t i = 0; i < images.size(); ++i)
        {
            Mat scaled;
            convertWithOrigins(images[i].rowRange(band), scaled, CV_32F,
                               small_.source.range / (i < slopes ? small_.guide.range : 1),
                               small_.source.origins, i >= slopes && !needsDoubles_);
            wide.emplace_back(job_.widener, scaled, band.start);
        }
        return wide;
    }

    Mat rowWithSlack(int channels) const
    {
        return Mat(Mat::zeros(1, cols_ + kVectorSlack, CV_32FC(channels))).colRange(0, cols_);
    }

    int smallX(int x) const { return static_cast<int>((x + 0.5) * small_.size().width / cols_); }

    /// Reads row `y` of the guide, less its origins, into centred_. A missing pixel takes the value of the
    /// nearest small pixel. If that is missing too, the pixel is listed in unguided_.
    void readGuide(int y, int smallY)
    {
        unguided_.clear();
        Mat row = guide_.pixels.row(y);
        if (isWideInteger(row.depth()))
            row = floatsOf(row, CV_64F); // Floats would round it before the origin is subtracted.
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

    /// Each pixel in unguided_ takes the result of the nearest small pixel. That result is just b, since the
    /// slopes are 0 where the guide is missing.
    void copyUnguided(const Mat& intercepts, float* out) const
    {
        const Signal& source = small_.source;
        for (const auto& [x, guideChannel] : unguided_)
            for (int c = small_.sourcesOf(guideChannel).start; c < small_.sourcesOf(guideChannel).end; ++c)
                out[x * source.channels() + c] =
                    static_cast<float>(intercepts.ptr<float>(0, smallX(x))[c] * source.range +
                                       (needsDoubles_ ? 0 : source.origins[c]));
    }

    /// The guide values that slope number `index` multiplies, with as many channels as the source.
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

    const Enlargement& job_;
    const Inputs& small_;
    const Signal& guide_;
    Range rows_;
    Mat& dst_;
    int cols_;
    /// Whether floats would lose bits of the result. The source's origins are then left out of the
    /// intercepts, and added in double precision.
    bool needsDoubles_;
    std::vector<WideRows> wide_;
    std::vector<std::pair<int, int>> unguided_; ///< Columns and guide channels.
    Mat centred_, single_, spread_;
};

/// Shifts each b so that the line passes through its own source pixel, where that pixel is valid.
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

void applyEnlarged(const Enlargement& job, Output& output)
{
    // Neighbouring bands both widen the small row between them, so a band spans many small rows.
    const Size size = job.guide.pixels.size();
    const int bandRows = std::max(kBandRows, 16 * (size.height / job.small.size().height));
    const bool bytewise = job.isBytewise(output.type());
    // Write straight into the caller's buffer only if there is the memory to finish. Four bands of floats for
    // each thread allow for its coefficients and rows.
    const size_t bandBytes = 4 * sizeof(float) * bandRows * size.width * job.small.source.channels();
    const auto reserve = [&] { requireMemory(bandBytes * std::max(getNumThreads(), 1)); };
    Mat& dst = bytewise && fitsInMemory(reserve) ? output.direct() : output.staged();
    forEachBand(dst.rows, bandRows, [&](Range rows) {
        BandEnlarger band(job, rows, dst);
        bytewise ? band.runBytewise() : band.run();
    });
}

} // namespace

void enlargeFiltered(const std::vector<Mat>& coefficients, const Task& task, const Inputs& full,
                     const RowKernels& kernels, Output& output)
{
    SmallBounds bounds(task.inputs.source, 2 * task.recipe.radius, 2 * task.recipe.radius);
    applyEnlarged({coefficients, task.inputs, full.guide, &full.source, bounds, kernels}, output);
}

void enlargeSource(const std::vector<Mat>& coefficients, const Task& task, const Signal& guide,
                   const RowKernels& kernels, Output& output)
{
    passThroughSource(coefficients, task.inputs);
    SmallBounds bounds(task.inputs.source, 1, 2 * task.recipe.radius);
    applyEnlarged({coefficients, task.inputs, guide, nullptr, bounds, kernels}, output);
}

} // namespace cv::epgif
