#include "support/brackets.hpp"

#include "support/images.hpp"

#include <opencv2/imgcodecs.hpp>

namespace support {

using namespace cv;

std::vector<Mat> bracket(int type, Size size, int count)
{
    Mat scene = photo("coffee.png", CV_32FC(CV_MAT_CN(type)), size) * 0.25;
    scene(Rect(size.width / 2, 0, size.width / 3, size.height / 2)) *= 12;
    std::vector<Mat> frames(count);
    for (int i = 0; i < count; ++i)
    {
        scene.convertTo(frames[i], CV_8U, 80 * std::pow(16.0, i / (count - 1.0)));
        frames[i] = atDepth(frames[i], CV_MAT_DEPTH(type));
    }
    return frames;
}

std::vector<Mat> exposureSequence(const std::string& name)
{
    std::vector<String> paths;
    glob(dataPath("mef/sources/" + name + "/*.png"), paths);
    std::vector<Mat> frames(paths.size());
    std::transform(paths.begin(), paths.end(), frames.begin(),
                   [](const String& path) { return imread(path); });
    return frames;
}

Mat fusedBy(const epgif::ExposureFusion& fusion, InputArrayOfArrays frames)
{
    Mat result;
    fusion.process(frames, result);
    return result;
}

Mat fused(InputArrayOfArrays frames, int method, const Ptr<epgif::Filter>& filter)
{
    return fusedBy(*epgif::createExposureFusion(method, filter), frames);
}

Mat fusedOneAtATime(epgif::ExposureFusion& fusion, const std::vector<Mat>& frames)
{
    for (const Mat& frame : frames)
        fusion.survey(frame);
    for (const Mat& frame : frames)
        fusion.blend(frame);
    Mat result;
    fusion.finish(result);
    return result;
}

} // namespace support
