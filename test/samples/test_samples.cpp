// Runs the samples of samples/cpp as a user would, on inputs whose true result is known.

#include "support/images.hpp"
#include "support/programs.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <limits>

namespace {

using namespace support;

/// The root of the mean squared difference, in the images' own units.
double rmsError(const cv::Mat& image, const cv::Mat& truth)
{
    return cv::norm(image, truth) / std::sqrt(image.total() * image.channels());
}

cv::Mat blurred(const cv::Mat& image, double sigma)
{
    cv::Mat result;
    cv::GaussianBlur(image, result, {}, sigma);
    return result;
}

/// The standard deviation of the first channel.
double contrast(const cv::Mat& image)
{
    cv::Scalar mean, deviation;
    cv::meanStdDev(image, mean, deviation);
    return deviation[0];
}

struct Refusal
{
    std::string command; ///< "NAME ARGUMENTS"
    std::string words;
};

class Samples : public Programs
{
protected:
    /// Runs "NAME ARGUMENTS", which must succeed in silence, and returns the image that it wrote.
    cv::Mat resultOf(const std::string& command)
    {
        shell("example_epgif_" + command + " -o=result.png");
        EXPECT_EQ(out + err, "");
        return get("result.png");
    }

    /// Each command must exit with 1, and print one line that holds its words. The commands run side by
    /// side, as loading OpenCV takes most of their time.
    void expectRefusals(const std::vector<Refusal>& refusals)
    {
        std::string script = "export DISPLAY= WAYLAND_DISPLAY=\n";
        for (size_t i = 0; i < refusals.size(); ++i)
            script += cv::format("(example_epgif_%s 2>%zu.err; echo $? >%zu.code) &\n",
                                 refusals[i].command.c_str(), i, i);
        execute(script + "wait");
        for (size_t i = 0; i < refusals.size(); ++i)
        {
            SCOPED_TRACE(refusals[i].command);
            const std::string stem = folder / std::to_string(i), message = readFile(stem + ".err");
            EXPECT_EQ(readFile(stem + ".code"), "1\n");
            EXPECT_EQ(std::count(message.begin(), message.end(), '\n'), 1) << message;
            EXPECT_TRUE(contains(message, refusals[i].words));
        }
    }

    /// Writes scene.png: a blue disc on a photo of wood and china. Returns the disc's mask.
    cv::Mat putScene() const
    {
        cv::Mat object = disc(size, {100, 75}, 45);
        put("scene.png", withNoise(coffee.clone().setTo(cv::Scalar(200, 120, 40), object), 2));
        return object;
    }

    /// Writes step.png: grey levels 60 and 190 side by side, with a texture of deviation 4.
    cv::Mat putStep() const
    {
        cv::Mat step(size, CV_8U, cv::Scalar(60));
        step(right) = 190;
        put("step.png", withNoise(step, 4));
        return step;
    }

    const cv::Size size{200, 150};
    const cv::Rect left{0, 0, 100, 150}, right{100, 0, 100, 150};
    const cv::Mat coffee = photo("coffee.png", CV_8UC3)(cv::Rect({330, 200}, size)).clone();
};

std::vector<std::string> sampleNames()
{
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("samples/cpp")))
        if (entry.path().extension() == ".cpp")
            names.push_back(entry.path().stem().string());
    std::sort(names.begin(), names.end());
    return names;
}

/// Those that take images, and need nothing else.
std::vector<std::string> imageSampleNames()
{
    std::vector<std::string> names = sampleNames();
    names.erase(std::find(names.begin(), names.end(), "background_blur"));
    return names;
}

TEST_F(Samples, AreShortSingleFilesThatTheManualLists)
{
    ASSERT_FALSE(sampleNames().empty());
    for (const std::string& name : sampleNames())
    {
        SCOPED_TRACE(name);
        const std::string source = readFile(sourcePath("samples/cpp/" + name + ".cpp"));
        EXPECT_LT(std::count(source.begin(), source.end(), '\n'), 150);
        EXPECT_FALSE(contains(source, "#include \""));
        EXPECT_TRUE(contains(readFile(sourcePath("doc/samples.md")), name + ".cpp"));
    }
}

TEST_F(Samples, RunWithNoInput)
{
    std::string script;
    for (const std::string& name : imageSampleNames())
        script += concat("(example_epgif_", name, " -o=", name, ".png || echo ", name, " failed >&2) &\n");
    shell(script + "wait");
    EXPECT_EQ(err, "");
    for (const std::string& name : imageSampleNames())
        EXPECT_GT(contrast(get(name + ".png")), 10) << name;
    EXPECT_TRUE(contains(shell("example_epgif_smoothing --help"), "--output"));
}

TEST_F(Samples, RefuseAnUnreadableInput)
{
    folder.write("text.png", "not an image");
    std::vector<Refusal> refusals;
    for (const std::string& name : imageSampleNames())
        refusals.push_back({name + " text.png text.png -o=result.png", "cannot read an image from text.png"});
    expectRefusals(refusals);
    EXPECT_FALSE(std::filesystem::exists(folder / "result.png"));
}

TEST_F(Samples, SayWhyTheResultHasNowhereToGo)
{
    std::vector<Refusal> refusals;
    put("a.png", coffee(cv::Rect(0, 0, 32, 32)));
    put("b.png", cv::Mat::eye(32, 32, CV_8U) * 255);
    put("c.hdr", cv::Mat(32, 32, CV_32FC3, cv::Scalar::all(2)));
    for (const std::string command :
         {"smoothing a.png", "enhancement a.png", "fusion a.png b.png", "matte a.png b.png",
          "depth a.png b.png", "stereo a.png a.png -disparities=16", "labels a.png b.png", "dehazing a.png",
          "tone_mapping c.hdr", "flash_no_flash a.png b.png", "focus_stacking a.png b.png"})
    {
        refusals.push_back({command + " -o=missing/result.png", "cannot write missing/result.png"});
#ifdef __linux__
        refusals.push_back({command, "use -o"});
#endif
    }
    expectRefusals(refusals);
}

TEST_F(Samples, RefuseBadArguments)
{
    put("a.png", coffee);
    put("small.png", coffee(left));
    put("grey.png", noise(size, CV_8UC1, 1));
    expectRefusals({{"smoothing -radius=wide", "-radius"},
                    {"smoothing -o result.png", "-o=FILE.png"},
                    {"enhancement -lambda=-1", "lambda"},
                    {"fusion a.png small.png", "differ in size"},
                    {"matte a.png", "a mask"},
                    {"matte -o=result.jpg", ".png"},
                    {"depth a.png a.png", "one channel"},
                    {"depth small.png grey.png", "depth"},
                    {"depth -o=result.jpg", ".tif"},
                    {"stereo a.png small.png", "differ in size"},
                    {"stereo -disparities=20", "-disparities"},
                    {"labels small.png grey.png", "grey.png is larger"},
                    {"labels a.png a.png", "must be grey"},
                    {"dehazing -amount=2", "-amount"},
                    {"tone_mapping a.png", "not an HDR image"},
                    {"flash_no_flash a.png small.png", "small.png differs in size"},
                    {"focus_stacking a.png small.png", "differ in size"}});
}

TEST_F(Samples, SmoothingRemovesTextureAndKeepsTheEdge)
{
    const cv::Mat step = putStep();
    cv::Mat sheet;
    cv::extractChannel(resultOf("smoothing step.png"), sheet, 0);
    // Three panels by two, each with its label above and a line on either side.
    const auto panel = [&](int column, int row) {
        return sheet(cv::Rect({column * sheet.cols / 3 + 1, (row + 1) * sheet.rows / 2 - size.height}, size));
    };
    EXPECT_EQ(rmsError(panel(0, 0), get("step.png")), 0);
    EXPECT_LT(rmsError(panel(1, 1), step), 0.6 * rmsError(panel(0, 0), step)) << "EPGIF, and the photo";
    EXPECT_LT(rmsError(panel(1, 1), step), 0.5 * rmsError(panel(1, 0), step)) << "EPGIF, and GIF";
}

TEST_F(Samples, SmoothingShrinksALargePhoto)
{
    put("wide.png", cv::repeat(coffee, 1, 12));
    EXPECT_LT(resultOf("smoothing wide.png").cols, 1920);
}

TEST_F(Samples, EnhancementBoostsTextureWithoutAHalo)
{
    putStep();
    const cv::Mat result = resultOf("enhancement step.png");
    EXPECT_GT(contrast(result.colRange(0, 60)), 2 * contrast(get("step.png").colRange(0, 60)));
    EXPECT_NEAR(cv::mean(result.colRange(95, 100))[0], 60, 2);
}

TEST_F(Samples, FusionTakesTheWellExposedPartOfEachFrame)
{
    cv::Mat dark = coffee.clone(), bright = coffee.clone();
    dark(left) *= 0.15;
    bright(right) *= 5;
    put("dark.png", dark);
    put("bright.png", bright);
    // Fusion chooses its own overall brightness, so only the detail is compared.
    const auto detail = [](const cv::Mat& image) -> cv::Mat {
        return toUnit(image) - blurred(toUnit(image), 2);
    };
    const auto error = [&](const cv::Mat& image) { return rmsError(detail(image), detail(coffee)); };
    shell("example_epgif_fusion dark.png bright.png -align -o=result.png");
    EXPECT_LT(error(get("result.png")), 0.8 * std::min(error(dark), error(bright)));
}

TEST_F(Samples, MatteMovesTheMaskToTheObject)
{
    const cv::Mat object = putScene(), mask = put("mask.png", disc(size, {103, 73}, 45));
    cv::Mat alpha;
    cv::extractChannel(resultOf("matte scene.png mask.png"), alpha, 3);
    EXPECT_LT(rmsError(alpha, object), 0.5 * rmsError(mask, object));
}

TEST_F(Samples, DepthIsEnlargedAndFilledIn16Bits)
{
    cv::Mat truth(size, CV_16U, cv::Scalar(3000)), small, enlarged;
    truth.setTo(1000, putScene());
    cv::resize(truth, small, size / 5, 0, 0, cv::INTER_AREA);
    cv::resize(small, enlarged, size);
    small(cv::Rect(18, 13, 4, 4)) = 0;
    put("depth.png", small);
    EXPECT_LT(rmsError(resultOf("depth scene.png depth.png"), truth), 0.5 * rmsError(enlarged, truth));
}

TEST_F(Samples, StereoGivesTheHiddenBackgroundItsOwnDisparity)
{
    shell("example_epgif_stereo -o=result.png");
    cv::Mat truth(300, 440, CV_16U, cv::Scalar(16 * 8));
    truth.setTo(16 * 30, disc(truth.size(), {260, 150}, 90));
    cv::Mat error;
    cv::absdiff(get("result.png"), truth, error);
    EXPECT_LT(cv::countNonZero(error > 16), 0.01 * truth.size().area());
}

TEST_F(Samples, LabelsLoseTheirSpeckle)
{
    const cv::Mat truth = putScene() / 255 + 3;
    cv::Mat labels = truth.clone();
    put("labels.png", labels.setTo(7, noise(size, CV_8UC1, 1) < 50));
    EXPECT_LT(cv::countNonZero(resultOf("labels scene.png labels.png") != truth),
              0.05 * cv::countNonZero(labels != truth));
}

TEST_F(Samples, SmallLabelsFindThePhotosEdges)
{
    const cv::Mat truth = putScene() / 255 + 3;
    cv::Mat small, stretched;
    cv::resize(truth, small, size / 8, 0, 0, cv::INTER_NEAREST_EXACT);
    cv::resize(put("labels.png", small), stretched, size, 0, 0, cv::INTER_NEAREST_EXACT);
    EXPECT_LT(cv::countNonZero(resultOf("labels scene.png labels.png") != truth),
              0.5 * cv::countNonZero(stretched != truth));
}

TEST_F(Samples, DehazingRestoresTheScene)
{
    const cv::Scalar airlight(230, 220, 210);
    cv::Mat hazy = 0.7 * coffee + 0.3 * airlight;
    hazy(right) = 0.4 * coffee(right) + 0.6 * airlight;
    hazy.rowRange(0, 20) = airlight; // The sky.
    put("hazy.png", hazy);
    const cv::Range ground(20, size.height);
    EXPECT_LT(rmsError(resultOf("dehazing hazy.png").rowRange(ground), coffee.rowRange(ground)),
              0.4 * rmsError(hazy.rowRange(ground), coffee.rowRange(ground)));
}

TEST_F(Samples, ToneMappingCompressesTheLightAndKeepsTheTexture)
{
    // Grey, with a texture of 10% and a step of 12 stops.
    cv::Mat hdr = withNoise(cv::Mat::ones(size, CV_32F), 0.1);
    hdr(right) *= 4096;
    hdr.at<float>(0, 199) = std::numeric_limits<float>::infinity();
    hdr.at<float>(149, 199) = std::numeric_limits<float>::quiet_NaN();
    put("scene.pfm", hdr);
    const cv::Mat result = resultOf("tone_mapping scene.pfm"), shade = result.colRange(0, 80);
    const double shadeLevel = cv::mean(shade)[0], sunLevel = cv::mean(result(right))[0];
    EXPECT_NEAR(2.2 * std::log2(sunLevel / shadeLevel), 4, 0.3) << "stops";
    EXPECT_NEAR(2.2 * contrast(shade) / shadeLevel, 0.1, 0.02) << "texture";
    EXPECT_NEAR(cv::mean(result.colRange(96, 100))[0], shadeLevel, 3) << "halo";
}

TEST_F(Samples, FlashNoFlashRemovesNoiseAndKeepsTheLight)
{
    cv::Mat truth;
    cv::multiply(coffee, cv::Scalar(0.5, 0.6, 0.8), truth);
    const cv::Mat ambient = put("ambient.png", withNoise(truth, 12));
    put("flash.png", coffee);
    EXPECT_LT(rmsError(resultOf("flash_no_flash ambient.png flash.png"), truth),
              0.3 * rmsError(ambient, truth));
}

TEST_F(Samples, FocusStackingTakesTheSharpPartOfEachFrame)
{
    cv::Mat first = blurred(coffee, 3), second = first.clone();
    coffee(left).copyTo(first(left));
    coffee(right).copyTo(second(right));
    put("first.png", first);
    put("second.png", second);
    EXPECT_LT(rmsError(resultOf("focus_stacking first.png second.png"), coffee),
              0.2 * std::min(rmsError(first, coffee), rmsError(second, coffee)));
}

} // namespace
