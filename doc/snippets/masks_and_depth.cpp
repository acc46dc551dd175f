// Examples of doc/mattes.md and doc/depth.md: cuts an object out of a photo, given its mask, or refines a
// depth map along the photo's edges.

#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>

namespace {

cv::Mat cutOut(const cv::Mat& photo, const cv::Mat& mask)
{
    cv::Mat alpha, foreground, cutout;
    cv::epgif::refineMatte(photo, mask, alpha, cv::epgif::MASK_AUTO, 0, photo.depth());
    cv::epgif::estimateForeground(photo, alpha, foreground);
    cv::merge(std::vector<cv::Mat>{foreground, alpha}, cutout);
    return cutout;
}

cv::Mat refine(const cv::Mat& photo, const cv::Mat& depth)
{
    cv::Mat refined;
    cv::epgif::refineDepth(photo, depth, refined, depth != 0);
    return refined;
}

} // namespace

int main(int argc, char** argv)
{
    if (argc != 4)
    {
        std::cerr << "usage: masks_and_depth PHOTO MAP OUTPUT\n"
                     "A MAP of 16 bits is depth, with 0 in its holes. Any other is a mask.\n";
        return 1;
    }
    try
    {
        const cv::Mat photo = cv::imread(argv[1]), map = cv::imread(argv[2], cv::IMREAD_ANYDEPTH);
        if (photo.empty() || map.empty())
            CV_Error(cv::Error::StsBadArg, cv::format("%s cannot be read", argv[photo.empty() ? 1 : 2]));
        if (!cv::imwrite(argv[3], map.depth() == CV_16U ? refine(photo, map) : cutOut(photo, map)))
            CV_Error(cv::Error::StsBadArg, cv::format("%s cannot be written", argv[3]));
    }
    catch (const cv::Exception& error)
    {
        std::cerr << error.err << '\n';
        return 1;
    }
}
