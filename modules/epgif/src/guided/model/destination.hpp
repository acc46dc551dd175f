#pragma once

#include "image/inputs.hpp"
#include "image/output.hpp"

namespace cv::epgif {

/// The local linear model of one source channel, in working units: the sum of a[i] G[i], plus b. Averaged
/// coefficients are NaN where no data is in reach.
struct Coefficients
{
    std::vector<Mat1d> a;
    Mat1d b;
};

/// Equation 25.
Mat1d evaluate(const Coefficients& model, const std::vector<Plane>& guides);

/// Where an engine leaves its work: as filtered pixels, or as the averaged coefficients, which can then be
/// enlarged. The arguments must outlive it.
class Destination
{
public:
    /// For pixels.
    Destination(const Inputs& inputs, Output& output) : inputs_(inputs), output_(&output) {}

    /// For coefficients.
    explicit Destination(const Inputs& inputs) : inputs_(inputs) {}

    bool takesCoefficients() const { return output_ == nullptr; }

    /// Makes the images, before anything is stored. `direct` allows Output::direct().
    void open(bool direct);

    /// The pixels; or CV_32F images shaped like the source, one for each slope and then one for b.
    const std::vector<Mat>& images() const { return images_; }

    /// Takes one channel from an engine that works on planes.
    void store(int channel, const Coefficients& model, const Mat1d& result);

private:
    const Inputs& inputs_;
    Output* output_ = nullptr;
    std::vector<Mat> images_;
};

} // namespace cv::epgif
