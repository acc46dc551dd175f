#include "classify/guide.hpp"

#include <numeric>

namespace sample {

CubeGuide::CubeGuide(const Scene& scene, const cv::Mat1d& scales)
{
    const cv::Mat1d scatter = scene.scatter.mul(scales.t() * scales);
    cv::Mat1d variances, loadings;
    cv::eigen(scatter / std::max(cv::norm(scatter, cv::NORM_INF), DBL_MIN), variances, loadings);
    weights_ = loadings.row(0).mul(scales) * (cv::sum(loadings.row(0))[0] < 0 ? -1 : 1);
    scene.spectra.forEachPart("scaling", [&](const Spectra::Part& part) {
        for (int i = 0; i < part.values.rows; ++i)
            if (!part.absent.data[i])
            {
                const double value = project(part.values[i]);
                low_ = std::min(low_, value);
                high_ = std::max(high_, value);
            }
    });
}

double CubeGuide::project(const float* spectrum) const
{
    return std::inner_product(spectrum, spectrum + weights_.cols, weights_[0], 0.0);
}

cv::Mat1f CubeGuide::of(const Spectra::Part& part) const
{
    cv::Mat1f guide(part.absent.size());
    auto* value = guide.ptr<float>();
    for (int i = 0; i < part.values.rows; ++i)
        value[i] = high_ > low_ ? static_cast<float>((project(part.values[i]) - low_) / (high_ - low_)) : 0;
    return guide;
}

} // namespace sample
