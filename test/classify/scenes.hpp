#pragma once

#include "classify/scene.hpp"
#include "support/programs.hpp"

namespace support {

inline cv::Mat1f spectraOf(const sample::Scene& scene)
{
    return scene.spectra.read({{}, scene.spectra.cube().size}).values;
}

/// The scene's labels as an image of class numbers.
inline cv::Mat1i labelsOf(const sample::Scene& scene)
{
    cv::Mat1i labels(scene.spectra.cube().size, 0);
    for (size_t i = 0; i < scene.classes.size(); ++i)
        for (const cv::Point at : scene.truth[i].pixels)
            labels(at) = scene.classes[i];
    return labels;
}

class Scenes : public Programs
{
protected:
    /// Three stripes of classes in six noisy bands, as scene.img with its header, and labels.png.
    Scenes()
    {
        cv::RNG random(1);
        for (int i = 0; i < spectra.rows; ++i)
            for (int b = 0; b < spectra.cols; ++b)
                spectra(i, b) = std::round(100 + 3 * truth(i) * (b % 3 + 1) + random.gaussian(6));
        writeEnvi("scene", spectra);
        put("labels.png", cv::Mat1b(truth));
    }

    void writeEnvi(const std::string& stem, const cv::Mat1f& values, const std::string& more = "") const
    {
        folder.write(stem + ".img", {values.ptr<char>(), values.total() * sizeof(float)});
        folder.write(stem + ".hdr", cv::format("ENVI\nsamples = 45\nlines = 40\nbands = %d\ndata type = "
                                               "4\ninterleave = bip\nbyte order = 0\n",
                                               values.cols) +
                                        more);
    }

    sample::Scene scene(const std::string& cube, const std::string& labels = "labels.png") const
    {
        return {sample::openCube(folder / cube), cube, {folder / labels}};
    }

    /// Runs epgif-classify, and returns its CSV table of scores.
    std::string scores(const std::string& inputs)
    {
        return shell("epgif-classify " + inputs + " -o map.png --filter none,gif --train 0.04 --csv -");
    }

    const cv::Mat1i truth =
        reference::tabulate({45, 40}, [](int y, int x) { return y < 2 ? 0 : 2 + x / 15; });
    cv::Mat1f spectra = cv::Mat1f(45 * 40, 6);
};

} // namespace support
