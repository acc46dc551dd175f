// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The program of the tutorial "Edge-preserving filtering with EPGIF".

#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::Mat photo = argc == 2 ? cv::imread(argv[1]) : cv::Mat();
    if (photo.empty())
    {
        std::cerr << "Give the path of one photo that OpenCV can read.\n";
        return 1;
    }

    //! [smooth]
    cv::Mat plain, sharp;
    cv::epgif::createGIF(8, 0.1)->apply(cv::noArray(), photo, plain);
    cv::epgif::createEPGIF(8, 0.1)->apply(cv::noArray(), photo, sharp);
    //! [smooth]

    //! [enhance]
    cv::Mat enhanced;
    cv::epgif::enhanceLumaDetail(photo, enhanced, 2, cv::epgif::createEPGIF(8, 0.1));
    //! [enhance]

    //! [joint]
    cv::Mat grey, blocky, restored;
    cv::cvtColor(photo, grey, cv::COLOR_BGR2GRAY);
    cv::resize(photo, blocky, {cv::divUp(photo.cols, 8), cv::divUp(photo.rows, 8)}, 0, 0, cv::INTER_AREA);
    cv::resize(blocky, blocky, photo.size(), 0, 0, cv::INTER_NEAREST);

    const cv::Ptr<cv::epgif::EPGIF> joint = cv::epgif::createEPGIF(8, 0.001);
    joint->setEdgeSlope(cv::epgif::SLOPE_FITTED);
    joint->apply(grey, blocky, restored);
    //! [joint]

    cv::Mat top, bottom, sheet;
    cv::hconcat(std::vector<cv::Mat>{photo, plain, sharp}, top);
    cv::hconcat(std::vector<cv::Mat>{enhanced, blocky, restored}, bottom);
    cv::vconcat(top, bottom, sheet);
    if (!cv::imwrite("tutorial.png", sheet))
    {
        std::cerr << "tutorial.png cannot be written.\n";
        return 1;
    }
    std::cout << "Wrote tutorial.png\n";
}
