// Reads a file's pages and metadata through libvips.

#include "common/pixels.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/vips.hpp"

namespace sample {
namespace {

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

double numberIn(const VImage& image, const char* field, double fallback)
{
    return image.get_typeof(field) ? image.get_double(field) : fallback;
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

} // namespace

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
            const std::string file = readBytes(source.name), length = file.substr(4, 4);
            declareEnd(picture, file, 8 + bigEndianAt(std::string(length.rbegin(), length.rend()), 0, 4));
        }
        picture.loops = static_cast<int>(numberIn(first, "loop", 0));
        picture.heif.bits = static_cast<int>(numberIn(first, "heif-bitdepth", 0));
        picture.exposure = numberIn(first, "rad-expos", 1);
        // Stretch a PNM whose maximum does not fill its type.
        if (const double white = whiteLevel(page.pixels.depth()),
            stored = numberIn(first, "ppm-max-value", white);
            stored != white && stored > 0 && !source.asValues)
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

} // namespace sample
