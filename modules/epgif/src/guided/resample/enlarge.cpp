#include "guided/resample/enlarge.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cfloat>
#include <cmath>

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

/// Applies the coefficients to one band of rows.
class BandEnlarger
{
public:
    BandEnlarger(const Inputs& small, const Signal& guide)
        : small_(small), guide_(guide), cols_(guide.pixels.cols)
    {
    }

    void run(const std::vector<Mat>& coefficients, Range rows, Mat& dst)
    {
        const int height = guide_.pixels.rows, smallHeight = coefficients[0].rows;
        const Range band(RowBlend(rows.start, height, smallHeight).upper,
                         RowBlend(rows.end - 1, height, smallHeight).lower + 1);
        // The source's origins go into the intercept, unless floats would lose bits of the result.
        const bool deep = exactDepth(dst.depth()) == CV_64F;
        const std::vector<Mat> wide = widened(coefficients, band, !deep);

        Mat result(1, cols_, coefficients[0].type()), exact;
        auto* out = result.ptr<float>();
        const int count = cols_ * result.channels();
        for (int y = rows.start; y < rows.end; ++y)
        {
            const RowBlend blend(y, height, smallHeight);
            const auto coefficient = [&](size_t i) {
                return [upper = wide[i].ptr<float>(blend.upper - band.start),
                        lower = wide[i].ptr<float>(blend.lower - band.start),
                        share = blend.share](int x) { return upper[x] + share * (lower[x] - upper[x]); };
            };
            readGuide(y, blend.share < 0.5f ? blend.upper : blend.lower);
            const auto intercept = coefficient(wide.size() - 1);
            for (size_t i = 0; i + 1 < wide.size(); ++i)
            {
                const auto slope = coefficient(i);
                const float* steering = steeringRow(static_cast<int>(i));
                for (int x = 0; x < count; ++x)
                    out[x] = (i == 0 ? intercept(x) : out[x]) + slope(x) * steering[x];
            }
            if (deep)
                convertWithOrigins(result, exact, CV_64F, 1, small_.source.origins, 1);
            Mat row = dst.row(y);
            storeSaturated(deep ? exact : result, row);
        }
    }

private:
    /// Some rows of the coefficients, at full width and in the units of the pixels.
    std::vector<Mat> widened(const std::vector<Mat>& coefficients, Range band, bool withOrigins) const
    {
        std::vector<Mat> wide(coefficients.size());
        for (size_t i = 0; i < coefficients.size(); ++i)
        {
            const bool isSlope = i + 1 < coefficients.size();
            Mat scaled;
            convertWithOrigins(coefficients[i].rowRange(band), scaled, CV_32F,
                               small_.source.range / (isSlope ? small_.guide.range : 1),
                               small_.source.origins, !isSlope && withOrigins);
            resize(scaled, wide[i], Size(cols_, band.size()), 0, 0, INTER_LINEAR);
        }
        return wide;
    }

    /// A missing pixel takes the value of the small guide, or 0 if that is missing too, where slopes are 0.
    void readGuide(int y, int smallY)
    {
        Mat row = guide_.pixels.row(y);
        if (row.depth() == CV_32S)
            row = floatsOf(row, CV_64F); // Or it would be rounded before the origin comes off.
        convertWithOrigins(row, centred_, CV_32F, 1, small_.guide.origins, -1);
        const bool masked = !guide_.valid.empty();
        if (!masked && (!isFloatDepth(guide_.pixels.depth()) || std::isfinite(centred_.dot(centred_))))
            return;
        Mat substitute;
        small_.guide.pixels.row(smallY).convertTo(substitute, CV_64F);
        const int channels = centred_.channels();
        for (int x = 0; x < cols_; ++x)
            for (int c = 0; c < channels; ++c)
            {
                float& value = centred_.ptr<float>(0, x)[c];
                if (std::isfinite(value) && (!masked || guide_.valid.at<uchar>(y, x)))
                    continue;
                const int smallX = static_cast<int>((x + 0.5) * substitute.cols / cols_);
                const double other = substitute.ptr<double>(0, smallX)[c] - small_.guide.origins[c];
                value = std::abs(other) < FLT_MAX ? static_cast<float>(other) : 0;
            }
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
    int cols_;
    Mat centred_, single_, spread_;
};

} // namespace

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

void applyEnlarged(const std::vector<Mat>& coefficients, const Inputs& small, const Signal& guide, Mat& dst)
{
    // A band spans several small rows, since the one at its end is widened twice.
    const int bandRows = std::max(kBandRows, 8 * (dst.rows / coefficients[0].rows));
    forEachBand(dst.rows, bandRows,
                [&](Range rows) { BandEnlarger(small, guide).run(coefficients, rows, dst); });
}

} // namespace cv::epgif
