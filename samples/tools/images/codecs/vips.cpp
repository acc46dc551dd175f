#include "common/pixels.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

#include <vips/vips8>

#include <atomic>
#include <cstring>
#include <filesystem>

namespace sample {
namespace {

using vips::VImage;

constexpr std::string_view kExifLead("Exif\0\0", 6);
constexpr double kMillimetresPerInch = 25.4;

/// Indexed by OpenCV's depth.
const VipsBandFormat kBandFormats[] = {VIPS_FORMAT_UCHAR, VIPS_FORMAT_CHAR, VIPS_FORMAT_USHORT,
                                       VIPS_FORMAT_SHORT, VIPS_FORMAT_INT,  VIPS_FORMAT_FLOAT,
                                       VIPS_FORMAT_DOUBLE};

/// Set when libvips warns of corrupt data that it has decoded all the same.
std::atomic<bool> sawCorruptData;

/// Starts libvips at the first call, and returns `name`. Throws if this libvips lacks that operation.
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

/// The most telling line of libvips' error, without the name of the function that leads it. Before libheif's
/// own words there may be some on a harmless seek.
std::string vipsCause(const vips::VError& error)
{
    const std::string all = std::string("\n") + error.what();
    const size_t own = all.find("\nheif: "), start = own == std::string::npos ? 1 : own + 1;
    const std::string line = all.substr(start, all.find('\n', start) - start);
    return line.substr(line.find(": ") == std::string::npos ? 0 : line.find(": ") + 2);
}

/// Runs `step`, and rewords libvips' errors. Each decoder has its own words for a truncated file.
template <class Step>
auto decoding(const char* format, const Step& step)
{
    try
    {
        return step();
    }
    catch (const vips::VError& error)
    {
        const std::string all = lowerCase(error.what());
        for (const char* sign :
             {"premature end", "end of", "end-of-file", "truncated", "too short", "not enough data",
              "insufficient data", "area too small", "stream length", "unable to read image data"})
            if (all.find(sign) != std::string::npos)
                SAMPLE_FAIL("the %s file is truncated", format);
        for (const char* sign :
             {"unsupported feature", "exceeds limit", "resources exhausted", "security policy"})
            if (all.find(sign) != std::string::npos)
                SAMPLE_FAIL("this system's decoder of %s does not take it: %s", format,
                            vipsCause(error).c_str());
        SAMPLE_FAIL("is truncated, or a kind of %s that cannot be decoded: %s", format,
                    vipsCause(error).c_str());
    }
}

/// Reads the header alone; the pixels follow when they are asked for.
VImage openImage(const Format& format, const std::string& path, vips::VOption* options = VImage::option())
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
    // Left to itself, ImageMagick picks a coder by the content, and some of them read other files. It also
    // interprets parts of a name, such as "[0]". So it gets the coder as a prefix, and a copy with a plain
    // name.
    const TemporaryPath copy(temporaryName(""));
    std::filesystem::copy_file(path, copy.path());
    const std::string coder = format.is("Sun raster") ? "sun" : format.extension().substr(1);
    VImage::call(loader.c_str(), options->set("filename", (coder + ":" + copy.path()).c_str()));
    return image;
}

std::string blobIn(const VImage& image, const char* field)
{
    size_t size = 0;
    const void* data = image.get_typeof(field) ? image.get_blob(field, &size) : "";
    return {static_cast<const char*>(data), size};
}

double numberIn(const VImage& image, const char* field, double fallback)
{
    return image.get_typeof(field) ? image.get_double(field) : fallback;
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

/// libvips gives the frames of an animation one below the other.
std::vector<Page> framesOf(const VImage& image, int count)
{
    const Page all = pageOf(image);
    const std::vector<int> delays =
        image.get_typeof("delay") ? image.get_array_int("delay") : std::vector<int>();
    std::vector<Page> frames(count, all);
    for (int i = 0, height = all.pixels.rows / count; i < count; ++i)
    {
        frames[i].pixels = all.pixels.rowRange(i * height, (i + 1) * height);
        frames[i].delay = i < static_cast<int>(delays.size()) ? delays[i] : 0;
    }
    return frames;
}

std::vector<Page> pagesOf(const VImage& first, const Source& source)
{
    const bool animated = isAnimated(source.format);
    const int count =
        source.pagesWanted(source.format.holds(kPages) ? vips_image_get_n_pages(first.get_image()) : 1);
    if (source.format.is("ICO"))
        noteOnlyFirstPageUsed(source.name, vips_image_get_n_pages(first.get_image()));
    checkImageSize(first.width(), first.height(), int64_t{first.bands()} * count);
    if (animated && count > 1)
        return framesOf(openImage(source.format, source.path, VImage::option()->set("n", -1)), count);
    std::vector<Page> pages{pageOf(first)};
    // For a HEIF, `first` is the primary image, which may have any index.
    for (int i = 0; i < count && count > 1; ++i)
        if (i != numberIn(first, "heif-primary", 0))
        {
            const VImage image = openImage(source.format, source.path, VImage::option()->set("page", i));
            checkImageSize(image.width(), image.height(), int64_t{image.bands()} * count);
            pages.push_back(pageOf(image));
        }
    return pages;
}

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

/// Throws unless the written file holds a picture of the right size: libheif and ImageMagick may fail in
/// silence, after a header. Those two are therefore decoded in full, which also shows whether quality 100 was
/// lossless.
void checkWritten(const Page& page, const Target& target)
{
    const Format& format = target.format;
    try
    {
        const VImage image = openImage(format, target.file.path());
        if (image.width() != page.pixels.cols || image.height() != page.pixels.rows)
            throw vips::VError(cv::format("check: it comes out as %dx%d", image.width(), image.height()));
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

} // namespace

bool vipsAnimatesJxl()
{
    return vips_version(0) * 100 + vips_version(1) >= 816;
}

Picture loadWithVips(const Source& source)
{
    const std::string name = source.format.vipsName;
    sawCorruptData = false;
    Picture loaded = decoding(source.format.name, [&] {
        const VImage first = openImage(source.format, source.path);
        if (name == "magick" &&
            first.interpretation() == VIPS_INTERPRETATION_CMYK) // The K channel would be lost.
            SAMPLE_FAIL("CMYK cannot be read from a %s file; save it as TIFF", source.format.name);
        Picture picture;
        picture.pages = pagesOf(first, source);
        if (source.format.is("Photoshop") && vips_image_get_n_pages(first.get_image()) > 2)
            picture.extras.push_back({"the layers of a Photoshop file"});
        Page& page = picture.pages[0];
        if (const std::string exif = blobIn(first, VIPS_META_EXIF_NAME); !exif.empty())
            picture.metadata.exif = exif.substr(startsWith(exif, kExifLead) ? kExifLead.size() : 0);
        for (const char* field : {VIPS_META_XMP_NAME, "heif-mime-0", "heif-mime-1"})
            if (const std::string packet = blobIn(first, field); packet.find("rdf:RDF") != std::string::npos)
                picture.metadata.xmp = packet;
        if (source.format.is("WebP")) // Its length follows "RIFF", with the low byte first.
        {
            const std::string start = readBytes(source.name, 8);
            picture.end = 8 + bigEndianAt(std::string(start.rbegin(), start.rend()), 0, 4);
        }
        picture.loops = static_cast<int>(numberIn(first, "loop", 0));
        picture.heif.bits = static_cast<int>(numberIn(first, "heif-bitdepth", 0));
        picture.exposure = numberIn(first, "rad-expos", 1);
        // Stretch a PNM whose maximum does not fill its type.
        if (const double white = whiteLevel(page.pixels.depth()),
            stored = numberIn(first, "ppm-max-value", white);
            stored != white && stored > 0 && !source.asValues && !source.format.is("PBM"))
            page.pixels *= white / stored;
        return picture;
    });
    if (sawCorruptData)
        note(source.name, "its data is corrupt in places, and the decoder has carried on");
    return loaded;
}

Page loadTiffPageWithVips(std::string_view tiff)
{
    vipsOperation("tiffload_source", "TIFF");
    return decoding("TIFF", [&] {
        return pageOf(VImage::tiffload_source(
            vips::VSource(vips_source_new_from_memory(tiff.data(), tiff.size())),
            VImage::option()->set("fail_on", VIPS_FAIL_ON_TRUNCATED)->set("access", VIPS_ACCESS_SEQUENTIAL)));
    });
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
