// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Background blur for a camera or a clip, as in a video call.
//
// A segmentation network gives a small mask of the person in each frame. Enlarged as it is, that mask has a
// soft, misplaced edge that flickers. MatteRefiner moves the edge to the frame's and keeps it steady, and
// blurBackground blurs what lies behind without letting the person's colours glow into it.
//
// The defaults suit MediaPipe's selfie segmentation, whose .tflite file needs OpenCV 4.8 or later. Any model
// that cv::dnn reads will do, if it gives one plane for the person, or the background's plane and then that.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/dnn.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgproc.hpp>
#include <opencv2/videoio.hpp>

#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |     | print this message}"
                          "{@model   |     | the segmentation network, such as an .onnx or .tflite file}"
                          "{@input   | 0   | a clip, or the number of a camera}"
                          "{width    | 256 | of the network's input}"
                          "{height   | 256 | of the network's input}"
                          "{mean     | 0   | the network takes (RGB - mean) / divisor}"
                          "{divisor  | 255 | see mean}"
                          "{logits   |     | the network gives logits, and not probabilities}"
                          "{sigma    | 0   | the blur in pixels; 0 chooses it}"
                          "{output o |     | write the frames to this .avi or .mp4 file, and open no window}";

void require(bool condition, const std::string& complaint)
{
    if (!condition)
        CV_Error(cv::Error::StsBadArg, complaint);
}

// The person's plane, from a blob of 1 x planes x rows x columns, or of 1 x rows x columns x planes.
cv::Mat personIn(const cv::Mat& blob, bool logits)
{
    require(blob.dims == 4 && std::min(blob.size[1], blob.size[3]) <= 2,
            "the model must give one or two planes");
    const bool planesLast = blob.size[3] <= 2;
    const int rows = blob.size[planesLast ? 1 : 2];
    std::vector<cv::Mat> planes;
    if (planesLast)
        cv::split(cv::Mat(rows, blob.size[2], CV_32FC(blob.size[3]), blob.data), planes);
    else
        for (int i = 0; i < blob.size[1]; ++i)
            planes.emplace_back(rows, blob.size[3], CV_32F, blob.data + i * blob.step[1]);
    return planes.size() == 2 && logits ? cv::Mat(planes[1] - planes[0]) : planes.back().clone();
}

cv::VideoCapture openInput(const std::string& name)
{
    const bool isCamera = name.size() < 4 && name.find_first_not_of("0123456789") == std::string::npos;
    cv::VideoCapture capture = isCamera ? cv::VideoCapture(std::stoi(name)) : cv::VideoCapture(name);
    require(capture.isOpened(), (isCamera ? "cannot open camera " : "cannot read a video from ") + name);
    return capture;
}

// Returns whether to go on: any key ends the program.
bool show(const cv::Mat& frame)
{
#ifdef __linux__ // Without a display, the window toolkit would abort.
    const auto isSet = [](const char* name) { return std::getenv(name) && *std::getenv(name); };
    require(isSet("DISPLAY") || isSet("WAYLAND_DISPLAY"), "there is no display: use -o=FILE");
#endif
    cv::imshow("background blur", frame);
    return cv::waitKey(1) < 0;
}

void write(const cv::Mat& frame, const std::string& name, double framesPerSecond, cv::VideoWriter& writer)
{
    if (!writer.isOpened())
    {
        const char* codec = std::filesystem::path(name).extension() == ".avi" ? "MJPG" : "mp4v";
        require(writer.open(name, cv::VideoWriter::fourcc(codec[0], codec[1], codec[2], codec[3]),
                            framesPerSecond > 0 ? framesPerSecond : 30, frame.size()),
                "cannot write " + name);
    }
    writer.write(frame);
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Blurs the background behind the person in a camera's picture or a clip.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
    const auto model = parser.get<std::string>("@model"), input = parser.get<std::string>("@input"),
               output = parser.get<std::string>("output");
    const cv::Size size(parser.get<int>("width"), parser.get<int>("height"));
    const auto mean = parser.get<double>("mean"), divisor = parser.get<double>("divisor"),
               sigma = parser.get<double>("sigma");
    const bool logits = parser.has("logits");
    require(parser.check() && !size.empty() && divisor > 0,
            "-width, -height and -divisor must be positive numbers");
    std::error_code absent;
    require(std::filesystem::is_regular_file(model, absent), "name the file of a segmentation model first");
    require(!std::filesystem::equivalent(input, output, absent), "-o must not name the input");

    cv::dnn::Net network = cv::dnn::readNet(model);
    cv::VideoCapture capture = openInput(input);
    const cv::Ptr<cv::epgif::MatteRefiner> refiner = cv::epgif::createMatteRefiner(true);
    refiner->setKind(logits ? cv::epgif::MASK_LOGITS : cv::epgif::MASK_PROBABILITY);

    cv::VideoWriter writer;
    cv::Mat frame, small, alpha, result;
    while (capture.read(frame))
    {
        cv::resize(frame, small, size, 0, 0, cv::INTER_AREA); // blobFromImage would alias.
        network.setInput(cv::dnn::blobFromImage(small, 1 / divisor, size, cv::Scalar::all(mean), true));
        refiner->apply(frame, personIn(network.forward(), logits), alpha);
        cv::epgif::blurBackground(frame, alpha, result, sigma);
        if (!output.empty())
            write(result, output, capture.get(cv::CAP_PROP_FPS), writer);
        else if (!show(result))
            break;
    }
    require(!result.empty(), input + " gives no frame");
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "background_blur: " << error.err << '\n';
    return 1;
}
