#pragma once

#include "guided/method.hpp"
#include "guided/model/recipe.hpp"

namespace cv::epgif {

/// The method of a box-window filter: its recipe, on the streaming engine where that can take the job, and on
/// the cv::boxFilter engine otherwise.
class RecipeMethod : public Method
{
public:
    void fit(const Job& job, const LineSink& sink) const override;
    bool stream(const Job& job, Product product, std::vector<Mat>& outputs) const override;
    int statisticsPerChannel() const override;
    Mat1d measure(const Job& job) const override;
    std::vector<double> statisticsKey() const override;
    int reach(int radius) const override;

protected:
    /// Plain GIF, unless overridden.
    virtual Recipe recipe() const { return {}; }
};

} // namespace cv::epgif
