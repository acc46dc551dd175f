#include "images/codecs/vips.hpp"

#include "images/color.hpp"

#include <cstring>
#include <filesystem>

namespace sample {

std::string vipsOperation(const std::string& name, const char* format)
{
    [[maybe_unused]] static const bool started = [] {
        const GLogFunc listen = [](const char*, GLogLevelFlags, const char* warning, void*) {
            if (std::strstr(warning, "Corrupt"))
                sawCorruptData = true;
        };
        g_log_set_handler("VIPS", G_LOG_LEVEL_WARNING, listen, nullptr);
        if (VIPS_INIT("epgif") != 0)
            SAMPLE_FAIL("libvips does not start: %s", vips_error_buffer());
        vips_cache_set_max(0);
        return true;
    }();
    vips_error_clear();
    if (!vips_type_find("VipsOperation", name.c_str()))
        SAMPLE_FAIL("this system's libvips was built without %s", format);
    return name;
}

std::string vipsCause(const vips::VError& error)
{
    // Before libheif's own words there may be some on a harmless seek.
    const std::string all = std::string("\n") + error.what();
    const size_t own = all.find("\nheif: "), start = own == std::string::npos ? 1 : own + 1;
    const std::string line = all.substr(start, all.find('\n', start) - start);
    return line.substr(line.find(": ") == std::string::npos ? 0 : line.find(": ") + 2);
}

VImage openImage(const Format& format, const std::string& path, vips::VOption* options)
{
    const std::string loader = vipsOperation(format.vipsName + std::string("load"), format.name);
    VImage image;
    options->set("out", &image)
        ->set("access", VIPS_ACCESS_SEQUENTIAL)
        ->set("fail_on", VIPS_FAIL_ON_TRUNCATED);
    if (loader != "magickload")
    {
        VImage::call(loader.c_str(), options->set("filename", path.c_str()));
        return image;
    }
    // Left to itself, ImageMagick picks a coder by the content, and some of them read other files. So it gets
    // the coder as a prefix. It also interprets parts of a name, such as "[0]", so such a file is copied.
    std::optional<TemporaryPath> copy;
    if (path.find_first_of("[]{}*?%:@~|") != std::string::npos)
        std::filesystem::copy_file(path, copy.emplace(temporaryName("")).path());
    const std::string coder = format.is("Sun raster") ? "sun" : format.extension().substr(1);
    VImage::call(loader.c_str(),
                 options->set("filename", (coder + ":" + (copy ? copy->path() : path)).c_str()));
    return image;
}

std::string blobIn(const VImage& image, const char* field)
{
    size_t size = 0;
    const void* data = image.get_typeof(field) ? image.get_blob(field, &size) : "";
    return {static_cast<const char*>(data), size};
}

Page pageOf(VImage image)
{
    Page page;
    page.profile = blobIn(image, VIPS_META_ICC_NAME);
    page.orientation = vips_image_get_orientation(image.get_image());
    if (image.coding() == VIPS_CODING_RAD)
    {
        image = image.rad2float();
        page.transfer = Transfer::Linear;
    }
    // A LogLuv TIFF, as OpenCV writes for floats. Its XYZ is already relative to D65, but libvips has
    // multiplied it by that white again, which is undone here.
    if (image.interpretation() == VIPS_INTERPRETATION_XYZ)
        image = (image * std::vector{100 / VIPS_D65_X0, 100 / VIPS_D65_Y0, 100 / VIPS_D65_Z0}).XYZ2scRGB();
    page.model = image.interpretation() == VIPS_INTERPRETATION_CMYK
                     ? Model::Cmyk
                     : (image.bands() < 3 ? Model::Gray : Model::Bgr);
    const int depth = static_cast<int>(
        std::find(std::begin(kBandFormats), std::end(kBandFormats), image.format()) - kBandFormats);
    if (depth > CV_64F || image.bands() > CV_CN_MAX)
        SAMPLE_FAIL("has %d channels of %s, which only TIFF can bring", image.bands(),
                    vips_enum_nick(VIPS_TYPE_BAND_FORMAT, image.format()));
    cv::Mat pixels(image.height(), image.width(), CV_MAKETYPE(depth, image.bands()));
    image.write(VImage::new_from_memory(pixels.data, pixels.total() * pixels.elemSize(), pixels.cols,
                                        pixels.rows, pixels.channels(), image.format()));
    if (const int most = colorChannels(page.model) + 1; pixels.channels() > most)
    {
        cv::split(pixels, page.bands);
        cv::merge(page.bands.data(), most, pixels);
        page.bands.erase(page.bands.begin(), page.bands.begin() + most);
    }
    page.pixels = page.model == Model::Bgr ? withRedAndBlueSwapped(pixels) : pixels;
    return page;
}

bool vipsAnimatesJxl()
{
    return vips_version(0) * 100 + vips_version(1) >= 816;
}

} // namespace sample
