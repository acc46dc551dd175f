// Writes a picture through libvips, and checks the file.

#include "images/codecs/vips.hpp"
#include "images/color.hpp"

namespace sample {
namespace {

constexpr double kMillimetresPerInch = 25.4;

void setBlob(VImage& image, const char* field, const std::string& bytes)
{
    if (!bytes.empty())
        vips_image_set_blob_copy(image.get_image(), field, bytes.data(), bytes.size());
}

/// All pages as one tall image with its metadata. The result points into `memory`, which must outlive it.
VImage imageOf(const Picture& picture, const Format& format, cv::Mat& memory)
{
    const Page& first = picture.pages[0];
    std::vector<int> delays;
    for (const Page& page : picture.pages)
    {
        constexpr int kUsualDelay = 100;
        std::vector<cv::Mat> parts{page.model == Model::Bgr ? withRedAndBlueSwapped(page.pixels)
                                                            : page.pixels};
        parts.insert(parts.end(), page.bands.begin(), page.bands.end());
        cv::Mat stored = parts[0];
        if (parts.size() > 1)
            cv::merge(parts, stored);
        if (picture.pages.size() == 1 && stored.isContinuous())
            memory = stored;
        else
            memory.push_back(stored);
        delays.push_back(page.delay < 0 ? kUsualDelay : page.delay);
    }
    const bool gray = first.model == Model::Gray, sixteenBits = memory.depth() == CV_16U;
    const VipsInterpretation interpretation =
        !first.bands.empty()       ? VIPS_INTERPRETATION_MULTIBAND
        : memory.depth() == CV_32F ? VIPS_INTERPRETATION_scRGB
        : sixteenBits              ? (gray ? VIPS_INTERPRETATION_GREY16 : VIPS_INTERPRETATION_RGB16)
                                   : (gray ? VIPS_INTERPRETATION_B_W : VIPS_INTERPRETATION_sRGB);
    const cv::Vec2d density = (first.dpi[0] > 0 ? first.dpi : cv::Vec2d(72, 72)) / kMillimetresPerInch;
    VImage image = VImage::new_from_memory(memory.data, memory.total() * memory.elemSize(), memory.cols,
                                           memory.rows, memory.channels(), kBandFormats[memory.depth()])
                       .copy();
    if (format.holds(kExifAndXmp) && !format.is("PNG") && !format.is("JPEG XL"))
    {
        setBlob(image, VIPS_META_EXIF_NAME,
                picture.metadata.exif.empty() ? "" : std::string(kExifLead) + picture.metadata.exif);
        setBlob(image, VIPS_META_XMP_NAME, picture.metadata.xmp);
    }
    image = image.copy(VImage::option()
                           ->set("interpretation", interpretation)
                           ->set("xres", density[0])
                           ->set("yres", density[1]));
    setBlob(image, VIPS_META_ICC_NAME, first.profile);
    image.set("rad-expos", picture.exposure);
    if (picture.pages.size() > 1)
    {
        image.set(VIPS_META_PAGE_HEIGHT, first.pixels.rows);
        image.set("delay", delays);
        image.set("loop", picture.loops);
    }
    // From version 8.17 on, libvips would take floats through 8 bits on their way to Radiance.
    return format.is("Radiance") ? image.float2rad() : image;
}

vips::VOption* savingOptions(const Picture& picture, const Target& target)
{
    const Format& format = target.format;
    const std::string saver = format.vipsName;
    vips::VOption* options = VImage::option();
    if (isAmong(saver, "webp jp2k heif jxl"))
    {
        const int quality =
            target.output.quality.value_or(isAmong(saver, "webp jp2k") ? 100 : kDefaultQuality);
        // For JPEG 2000, Q is the target PSNR in dB. For lossless WebP, it is the effort of compression.
        options->set("lossless", quality == 100)
            ->set("Q", saver == "jp2k" ? 20 + quality * 3 / 10
                                       : (saver == "webp" && quality == 100 ? 75 : quality));
    }
    // Without "strip", libvips invents an EXIF block for a picture that has no metadata.
    if (const Page& page = picture.pages[0]; isAmong(saver, "webp heif") && page.profile.empty() &&
                                             page.dpi[0] == 0 && picture.metadata.exif.empty() &&
                                             picture.metadata.xmp.empty())
        options->set("strip", true);
#if VIPS_MAJOR_VERSION * 100 + VIPS_MINOR_VERSION >= 815
    if (saver == "jxl")
        options->set("keep", VIPS_FOREIGN_KEEP_ICC);
#endif
    // libheif 1.15 aborts on AVIF of 10 bits.
    const int deepBits = format.is("AVIF") ? 12 : std::max(picture.heif.bits, 10);
    if (saver == "heif")
        options
            ->set("compression",
                  format.is("AVIF") ? VIPS_FOREIGN_HEIF_COMPRESSION_AV1 : VIPS_FOREIGN_HEIF_COMPRESSION_HEVC)
            ->set("bitdepth", picture.pages[0].pixels.depth() == CV_8U ? 8 : deepBits);
    if (saver == "magick")
        options->set("format", format.name);
    if (saver == "png")
        options->set("compression", 2)->set("filter", VIPS_FOREIGN_PNG_FILTER_SUB);
    return options;
}

} // namespace

void checkWritten(const Page& page, const Target& target)
{
    const Format& format = target.format;
    try
    {
        const VImage image = openImage(format, target.file.path());
        if (image.width() != page.pixels.cols || image.height() != page.pixels.rows)
            throw vips::VError(cv::format("check: it comes out as %dx%d", image.width(), image.height()));
        // These two may fail in silence after a header, so they are decoded in full.
        if (!isAmong(format.vipsName, "heif magick"))
            return;
        const cv::Mat pixels = pageOf(image).pixels;
        if (format.holds(kLossy) && target.output.quality == 100 && pixels.type() == page.pixels.type())
            if (const double error = cv::norm(pixels, page.pixels, cv::NORM_INF); error > 0)
                note(target.output.name,
                     cv::format("it is not lossless, since libvips goes through YCbCr or fewer bits: values "
                                "differ by up to %g; PNG would keep them",
                                error));
    }
    catch (const vips::VError& error)
    {
        SAMPLE_FAIL("this system's encoder of %s fails on %dx%d pixels, which may exceed its limits; try "
                    ".png or .tif (%s)",
                    format.name, page.pixels.cols, page.pixels.rows, vipsCause(error).c_str());
    }
}

std::string encodeWithVips(const Picture& picture, const Target& target)
{
    const std::string saver =
        vipsOperation(target.format.vipsName + std::string("save_buffer"), target.format.name);
    try
    {
        cv::Mat memory;
        const VImage image = imageOf(picture, target.format, memory);
        VipsBlob* blob = nullptr;
        VImage::call(saver.c_str(), savingOptions(picture, target)->set("in", image)->set("buffer", &blob));
        const std::unique_ptr<VipsArea, decltype(&vips_area_unref)> area(VIPS_AREA(blob), vips_area_unref);
        return {static_cast<const char*>(area->data), area->length};
    }
    catch (const vips::VError& error)
    {
        SAMPLE_FAIL("cannot be encoded as %s: %s", target.format.name, vipsCause(error).c_str());
    }
}

void saveWithVips(const Picture& picture, const Target& target)
{
    target.file.write(encodeWithVips(picture, target));
    checkWritten(picture.pages[0], target);
}

} // namespace sample
