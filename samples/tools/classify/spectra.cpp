#include "classify/spectra.hpp"

#include "common/errors.hpp"
#include "geo/windows.hpp"

#include <numeric>

namespace sample {

/// Counts and sums over the cube. The vectors have an element for each kept band.
struct Spectra::Tally
{
    explicit Tally(size_t bands) : finite(bands), known(bands), sums(bands) {}

    void add(const Part& part)
    {
        for (int i = 0; i < part.values.rows; ++i)
        {
            const bool isPresent = !part.absent.data[i];
            bool hasData = false;
            for (int band = 0; band < part.values.cols; ++band)
                if (const float value = part.values(i, band); std::isfinite(value))
                {
                    hasData = true;
                    ++finite[band];
                    known[band] += isPresent;
                    sums[band] += isPresent ? value : 0;
                }
            withData += hasData;
            present += isPresent;
        }
    }

    int64_t withData = 0, present = 0;  ///< Pixels that have any value, and that are not absent.
    std::vector<int64_t> finite, known; ///< Values at any pixel, and at those that are present.
    std::vector<double> sums;           ///< Of the known values.
};

Spectra::Spectra(Cube cube, std::string name)
    : cube_(std::move(cube)), name_(std::move(name)), kept_(cube_.bands)
{
    constexpr int kMostBands = 4096; // The principal component takes a matrix of bands x bands.
    if (cube_.bands > kMostBands)
        SAMPLE_FAIL("%s: has %d bands; the limit is %d", name_.c_str(), cube_.bands, kMostBands);
    // A window's spectra are held twice: one is read while the other is used.
    windows_ = windowsOver(cube_.size, {2 * sizeof(float) * cube_.bands, cube_.block});
    std::iota(kept_.begin(), kept_.end(), 0);
    Tally counts = tally();
    const auto isSparse = [&](int band) { return 2 * counts.finite[band] <= counts.withData; };
    kept_.erase(std::remove_if(kept_.begin(), kept_.end(), isSparse), kept_.end());
    if (kept_.empty())
        SAMPLE_FAIL("%s: has no band in which most pixels have data", name_.c_str());
    if (const size_t dropped = cube_.bands - kept_.size(); dropped > 0)
    {
        note(name_, cv::format("bands without data at most pixels are left out: %zu", dropped));
        counts = tally();
    }
    means_.create(1, static_cast<int>(kept_.size()));
    intmax_t gaps = 0;
    for (int band = 0; band < means_.cols; ++band)
    {
        means_(band) = static_cast<float>(counts.sums[band] /
                                          static_cast<double>(std::max<int64_t>(counts.known[band], 1)));
        gaps += counts.present - counts.known[band];
    }
    if (gaps > 0)
        note(name_, cv::format("gaps in pixels that have data otherwise take their band's mean: %jd", gaps));
    anyAbsent_ = counts.present < int64_t{cube_.size.width} * cube_.size.height;
}

Spectra::Tally Spectra::tally() const
{
    Tally counts(kept_.size());
    forEachWindow(
        windows_, name_, "checking", [&](cv::Rect area) { return readWithGaps(area); },
        [&](cv::Rect /*area*/, const Part& part) { counts.add(part); });
    return counts;
}

Spectra::Part Spectra::readWithGaps(cv::Rect area) const
{
    cv::Mat1f values = naming(name_, [&] { return cube_.read(area); });
    const int bands = static_cast<int>(kept_.size());
    cv::Mat1b absent(area.size());
    for (int i = 0; i < values.rows; ++i)
    {
        float* const spectrum = values[i];
        int finite = 0;
        for (int band = 0; band < bands; ++band)
            finite += std::isfinite(spectrum[band] = spectrum[kept_[band]]);
        absent.data[i] = 2 * finite < bands ? 255 : 0;
    }
    return {values.colRange(0, bands), absent};
}

Spectra::Part Spectra::read(cv::Rect area) const
{
    Part part = readWithGaps(area);
    for (int i = 0; i < part.values.rows; ++i)
        for (int band = 0; band < means_.cols; ++band)
            if (float& value = part.values(i, band); part.absent.data[i] || !std::isfinite(value))
                value = means_(0, band);
    return part;
}

std::vector<cv::Rect> Spectra::windowsIn(cv::Rect area) const
{
    std::vector<cv::Rect> parts;
    for (const cv::Rect window : windows_)
        if (const cv::Rect part = window & area; !part.empty())
            parts.push_back(part);
    return parts;
}

cv::Mat1f Spectra::at(const std::vector<cv::Point>& pixels) const
{
    cv::Mat1f spectra(static_cast<int>(pixels.size()), means_.cols);
    for (const cv::Rect window : windows_)
    {
        cv::Mat1f values;
        for (int i = 0; i < spectra.rows; ++i)
            if (const cv::Point at = pixels[i] - window.tl(); window.contains(pixels[i]))
            {
                if (values.empty())
                    values = read(window).values;
                values.row(at.y * window.width + at.x).copyTo(spectra.row(i));
            }
    }
    return spectra;
}

cv::Mat1d Spectra::scatter() const
{
    cv::Mat1d sums(means_.cols, means_.cols, 0.0), some;
    forEachPart("measuring", [&](const Part& part) {
        // An absent pixel has the means, and so adds nothing. A few rows at a time stay in the cache.
        constexpr int kRows = 256;
        for (int i = 0; i < part.values.rows; i += kRows)
        {
            cv::mulTransposed(part.values.rowRange(i, std::min(i + kRows, part.values.rows)), some, true,
                              means_, 1, CV_64F);
            sums += some;
        }
    });
    return sums;
}

void Spectra::forEachPart(const std::string& doing, const std::function<void(const Part&)>& use) const
{
    forEachWindow(
        windows_, name_, doing, [&](cv::Rect area) { return read(area); },
        [&](cv::Rect /*area*/, const Part& part) { use(part); });
}

} // namespace sample
