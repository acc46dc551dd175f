#include "classify/cubes/cube.hpp"
#include "report/refinement/tasks.hpp"
#include "report/tools.hpp"

namespace report {

Scene motorcycleIn(const std::string& folder)
{
    const cv::Rect view(0, 0, 736, 496); // A size that every factor of the tasks divides.
    const cv::Mat disparity = sample::openCube(folder + "/arr_0.npy", {2}).read(view).reshape(1, view.height);
    cv::Mat1f truth = cv::Mat1f::zeros(view.size());
    cv::Mat1f(disparity * 4).copyTo(truth, cv::abs(disparity) < HUGE_VAL);
    return {"motorcycle", sample::readImage(folder + "/motorcycle_left.png")(view).clone(), truth};
}

} // namespace report
