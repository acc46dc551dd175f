// Runs samples/cpp/background_blur.cpp with a network of one layer, which finds what is red.

#include "support/programs.hpp"
#include "support/scenes.hpp"

namespace {

using namespace cv;
using namespace support;

// Fields of a protocol buffer. Tags and small numbers take one byte.
std::string number(int field, int value)
{
    return {static_cast<char>(field << 3), static_cast<char>(value)};
}

std::string message(int field, const std::string& bytes)
{
    std::string head(1, static_cast<char>(field << 3 | 2));
    size_t left = bytes.size();
    for (; left >= 128; left >>= 7)
        head += static_cast<char>(left % 128 + 128);
    return head + static_cast<char>(left) + bytes;
}

/// An ONNX model that gives the logits 20 (R - B) for an input of 32x32. The numbers are onnx.proto's fields.
std::string redFinder()
{
    const auto image = [](const char* name, int channels) {
        std::string shape;
        for (const int size : {1, channels, 32, 32})
            shape += message(1, number(1, size));
        return message(1, name) + message(2, message(1, number(1, 1) + message(2, shape)));
    };
    const std::string weights("\0\0\xa0\x41\0\0\0\0\0\0\xa0\xc1", 12); // 20, 0 and -20 as floats.
    const std::string kernel = message(1, "kernel_shape") + number(8, 1) + number(8, 1);
    const std::string node =
        message(1, "x") + message(1, "w") + message(2, "y") + message(4, "Conv") + message(5, kernel);
    const std::string tensor = number(1, 1) + number(1, 3) + number(1, 1) + number(1, 1) + number(2, 1) +
                               message(8, "w") + message(9, weights);
    return number(1, 7) + message(8, number(2, 11)) +
           message(7, message(1, node) + message(5, tensor) + message(11, image("x", 3)) +
                          message(12, image("y", 1)));
}

TEST_F(Programs, SampleBlursTheBackgroundThatANetworkFinds)
{
    if (execute("command -v example_epgif_background_blur ffmpeg | wc -l | grep -q 2") != 0)
        GTEST_SKIP() << "the sample was left out, or ffmpeg is missing";
    const Size size(128, 96);
    const Mat subject = disc(size, {64, 48}, 30);
    Mat frame(size, CV_8UC3, Scalar(160, 100, 40));
    frame.setTo(Scalar(40, 100, 160), subject);
    for (int x = 0; x < size.width; x += 8)
        frame.colRange(x, x + 4) += Scalar::all(60);
    put("1.png", frame);
    put("2.png", frame);
    folder.write("red.onnx", redFinder());
    shell("example_epgif_background_blur red.onnx %d.png -width=32 -height=32 -logits -sigma=5 -o=out.avi\n"
          "ffmpeg -v error -i out.avi out%d.png");
    const auto stripesAt = [&](int x) {
        const Mat result = get("out2.png");
        return mean(result(Rect(x, 40, 4, 8)))[1] - mean(result(Rect(x + 4, 40, 4, 8)))[1];
    };
    EXPECT_NEAR(stripesAt(56), 60, 6);
    EXPECT_NEAR(stripesAt(16), 0, 6);

    EXPECT_EQ(execute("example_epgif_background_blur missing.onnx %d.png"), 1);
    EXPECT_TRUE(contains(err, "segmentation model"));
    EXPECT_EQ(execute("example_epgif_background_blur red.onnx missing.avi"), 1);
    EXPECT_TRUE(contains(err, "cannot read a video from missing.avi"));
}

} // namespace
