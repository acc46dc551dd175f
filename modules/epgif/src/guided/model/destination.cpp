#include "guided/model/destination.hpp"

namespace cv::epgif {

Mat1d evaluate(const Coefficients& model, const std::vector<Plane>& guides)
{
    Mat1d result = model.b.clone();
    for (size_t i = 0; i < guides.size(); ++i)
        result += model.a[i].mul(guides[i].values);
    return result;
}

void Destination::open(bool direct)
{
    if (output_)
        images_ = {direct ? output_->direct() : output_->staged()};
    for (int i = 0; !output_ && i <= inputs_.guidesOf(0).size(); ++i)
        images_.emplace_back(inputs_.size(), CV_32FC(inputs_.source.channels()));
}

void Destination::store(int channel, const Coefficients& model, const Mat1d& result)
{
    if (output_)
        return inputs_.source.store(result, channel, images_[0]);
    for (size_t i = 0; i < images_.size(); ++i)
        insertChannel(Mat1f(i < model.a.size() ? model.a[i] : model.b), images_[i], channel);
}

} // namespace cv::epgif
