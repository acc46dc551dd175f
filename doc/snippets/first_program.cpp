#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>

int main()
{
    cv::Mat photo = cv::imread("photo.png"), smooth;
    cv::epgif::createEPGIF(8, 0.01)->apply(cv::noArray(), photo, smooth);
    cv::imwrite("smooth.png", smooth);
}
