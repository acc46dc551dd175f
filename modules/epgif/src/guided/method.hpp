#pragma once

#include "image/inputs.hpp"

#include <functional>

namespace cv::epgif {

/// One run of a guided filter, at the size at which it fits its lines.
struct Job
{
    Problem problem;
    int radius = 0;
    double lambda = 0; ///< Above zero.
    bool reflected = false;
    Mat1d statistics; ///< Frozen results of Method::measure(); empty if they are to be measured.
};

/// The aggregated line of each pixel of one source channel, in working units:
/// result = sum of slopes[i] * guide[i], plus intercept. The intercept is NaN where no data is in reach.
struct Lines
{
    std::vector<Mat1d> slopes;
    Mat1d intercept;
};

/// Takes the lines of a source channel, with the guide planes that they refer to.
using LineSink = std::function<void(int channel, const std::vector<Plane>& guides, const Lines& lines)>;

/// What a run produces.
enum class Product
{
    Pixels, ///< One image: the result.
    Lines   ///< CV_32F images shaped like the source: one for each slope of Lines, then the intercept.
};

/// What sets one guided filter apart from the others. Input handling, subsampling and frozen statistics are
/// the same for all, and are built on this.
class Method
{
public:
    virtual ~Method() = default;

    /// Fits each source channel in double precision. Handles every input, or refuses it by name.
    virtual void fit(const Job& job, const LineSink& sink) const = 0;

    /// A faster way to fill `outputs`. Returns false if it cannot do this job, and fit() then does it.
    virtual bool stream(const Job& /*job*/, Product /*product*/, std::vector<Mat>& /*outputs*/) const
    {
        return false;
    }

    /// How many whole-image statistics the filter takes from each channel of a guide.
    virtual int statisticsPerChannel() const { return 0; }

    /// Those statistics, with a row for each channel of the job's guide. The source plays no part.
    virtual Mat1d measure(const Job& /*job*/) const { return {}; }

    /// The values of the filter's own parameters on which measure() depends.
    virtual std::vector<double> statisticsKey() const { return {}; }

    /// How far from a pixel the input can affect it, with frozen statistics.
    virtual int reach(int radius) const { return 2 * radius; }
};

} // namespace cv::epgif
