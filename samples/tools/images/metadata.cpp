#include "images/metadata.hpp"

#include <exiv2/exiv2.hpp>

namespace sample {
namespace {

const Exiv2::byte* bytesOf(const std::string& text)
{
    return reinterpret_cast<const Exiv2::byte*>(text.data());
}

/// Empty if the bytes cannot be parsed.
Exiv2::ExifData parsedExif(const std::string& bytes, Exiv2::ByteOrder* order = nullptr)
{
    Exiv2::ExifData exif;
    try
    {
        const Exiv2::ByteOrder found = Exiv2::ExifParser::decode(exif, bytesOf(bytes), bytes.size());
        if (order)
            *order = found;
    }
    catch (const std::exception&)
    {
        exif.clear();
    }
    return exif;
}

std::string encodedExif(Exiv2::ExifData& exif, Exiv2::ByteOrder order)
{
    Exiv2::Blob blob;
    Exiv2::ExifParser::encode(blob, order == Exiv2::invalidByteOrder ? Exiv2::littleEndian : order, exif);
    return {blob.begin(), blob.end()};
}

double numberIn(const Exiv2::ExifData& exif, const char* key, double fallback)
{
    const auto found = exif.findKey(Exiv2::ExifKey(key));
    return found != exif.end() && found->count() > 0 ? found->toFloat() : fallback;
}

/// Removes the tags that describe how one file stores its pixels, and keeps those about the photo. The tags
/// that embed XMP and IPTC go too, since Metadata holds both separately.
void dropLayoutTags(Exiv2::ExifData& exif)
{
    constexpr int kGeoText = 34737, kGdalMetadata = 42112, kGdalNodata = 42113, kInkNames = 333;
    const auto isLayout = [](const Exiv2::Exifdatum& tag) {
        const std::string group = tag.groupName();
        if (group != "Image")
            return group == "Thumbnail" || startsWith(group, "Image") || startsWith(group, "Sub");
        if (tag.typeId() == Exiv2::asciiString)
            return tag.tag() == kGeoText || tag.tag() == kGdalMetadata || tag.tag() == kGdalNodata ||
                   tag.tag() == kInkNames;
        return !isAmong(tag.tagName(), "Rating RatingPercent XPosition YPosition XPTitle XPComment XPAuthor "
                                       "XPKeywords XPSubject");
    };
    for (auto tag = exif.begin(); tag != exif.end();)
        tag = isLayout(*tag) ? exif.erase(tag) : std::next(tag);
}

void readWithExiv2(Picture& picture, const Source& source)
{
    // Exiv2 is asked only about these formats, and cannot read BigTIFF.
    if (!isAmong(source.format.extension(), ".png .jpg .tif .webp .jp2 .psd") || picture.isBigTiff ||
        Exiv2::ImageFactory::getType(source.path) == Exiv2::ImageType::none)
        return;
    Metadata& metadata = picture.metadata;
    const auto image = Exiv2::ImageFactory::open(source.path);
    image->readMetadata();
    if (source.format.is("TIFF"))
        dropLayoutTags(image->exifData());
    if (metadata.exif.empty())
        metadata.exif = encodedExif(image->exifData(), image->byteOrder());
    if (metadata.xmp.empty())
        metadata.xmp = image->xmpPacket();
    if (source.format.is("JPEG"))
        metadata.comment = image->comment();
    const Exiv2::DataBuf iptc = Exiv2::IptcParser::encode(image->iptcData());
#if EXIV2_TEST_VERSION(0, 28, 0)
    metadata.iptc.assign(iptc.cbegin(), iptc.cend());
#else
    metadata.iptc.assign(iptc.pData_, iptc.pData_ + iptc.size_);
#endif
}

void swapValues(Exiv2::ExifData& exif, const char* first, const char* second)
{
    const auto a = exif.findKey(Exiv2::ExifKey(first)), b = exif.findKey(Exiv2::ExifKey(second));
    if (a == exif.end() || b == exif.end())
        return;
    const auto held = a->getValue();
    a->setValue(b->getValue().get());
    b->setValue(held.get());
}

/// Returns whether the orientation had to be reset.
bool updateExif(std::string& bytes, int orientation)
{
    Exiv2::ByteOrder order{};
    Exiv2::ExifData exif = parsedExif(bytes, &order);
    // Leave the bytes alone if nothing was turned. The tag is checked too: in HEIF the decoder turns the
    // pixels, and the tag is only informative.
    if (exif.empty() || (orientation == 1 && numberIn(exif, "Exif.Image.Orientation", 1) == 1))
        return false;
    exif["Exif.Image.Orientation"] = uint16_t{1};
    Exiv2::ExifThumb(exif).erase();
    if (orientation > 4)
    {
        swapValues(exif, "Exif.Image.XResolution", "Exif.Image.YResolution");
        swapValues(exif, "Exif.Image.ImageWidth", "Exif.Image.ImageLength");
        swapValues(exif, "Exif.Photo.PixelXDimension", "Exif.Photo.PixelYDimension");
    }
    bytes = encodedExif(exif, order);
    return true;
}

/// Removes references to data that was appended to the file and is not copied, and if `turned`, the
/// orientation.
void updateXmp(std::string& packet, bool turned, std::vector<Extra>& extras)
{
    Exiv2::XmpData xmp;
    if (packet.empty() || Exiv2::XmpParser::decode(xmp, packet) != 0)
        return;
    const auto count = xmp.count();
    for (auto tag = xmp.begin(); tag != xmp.end();)
    {
        const bool isCompanion = isAmong(tag->groupName(), "hdrgm Container GContainer") ||
                                 startsWith(tag->tagName(), "MotionPhoto") ||
                                 startsWith(tag->tagName(), "MicroVideo") ||
                                 tag->tagName() == "HasExtendedXMP";
        if (isCompanion)
            extras.push_back(kAppendedData);
        const bool isStale = turned && tag->key() == "Xmp.tiff.Orientation" && tag->toString() != "1";
        tag = isCompanion || isStale ? xmp.erase(tag) : std::next(tag);
    }
    if (xmp.count() != count)
        Exiv2::XmpParser::encode(packet, xmp, Exiv2::XmpParser::useCompactFormat);
}

} // namespace

void completeMetadata(Picture& picture, const Source& source)
{
    Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
    try
    {
        readWithExiv2(picture, source);
    }
    catch (const std::exception&)
    {
        note(source.name, currentFailure("some of its metadata cannot be read"));
    }
    const Exiv2::ExifData exif = parsedExif(picture.metadata.exif);
    Page& page = picture.pages[0];
    if (page.orientation == 1 && (source.format.is("PNG") || source.format.is("JPEG")))
        page.orientation = static_cast<int>(numberIn(exif, "Exif.Image.Orientation", 1));
    constexpr int kInch = 2, kCentimetre = 3;
    if (const double unit = numberIn(exif, "Exif.Image.ResolutionUnit", kInch);
        page.dpi[0] == 0 && unit >= kInch)
        page.dpi = cv::Vec2d(numberIn(exif, "Exif.Image.XResolution", 0),
                             numberIn(exif, "Exif.Image.YResolution", 0)) *
                   (unit == kCentimetre ? 2.54 : 1);
}

void updateMetadata(Picture& picture)
{
    const Page& page = picture.pages[0];
    // An orientation in XMP alone is not applied, so it stays.
    const bool turned =
        updateExif(picture.metadata.exif, page.orientation) || page.orientation != 1 || page.turnedFrom != 1;
    updateXmp(picture.metadata.xmp, turned, picture.extras);
}

void dropThumbnail(Metadata& metadata)
{
    Exiv2::ByteOrder order{};
    Exiv2::ExifData exif = parsedExif(metadata.exif, &order);
    const auto count = exif.count();
    Exiv2::ExifThumb(exif).erase();
    if (exif.count() != count)
        metadata.exif = encodedExif(exif, order);
}

void updateGeometry(Picture& picture)
{
    const Page& page = picture.pages[0];
    Exiv2::ByteOrder order{};
    Exiv2::ExifData exif = parsedExif(picture.metadata.exif, &order);
    for (const auto& [key, side] : {std::pair{"Exif.Photo.PixelXDimension", page.pixels.cols},
                                    {"Exif.Photo.PixelYDimension", page.pixels.rows},
                                    {"Exif.Image.ImageWidth", page.pixels.cols},
                                    {"Exif.Image.ImageLength", page.pixels.rows}})
        if (exif.findKey(Exiv2::ExifKey(key)) != exif.end())
            exif[key] = static_cast<uint32_t>(side);
    if (const cv::Vec2d density = page.density(); page.tiff.offset && density[0] > 0 && density[1] > 0)
    {
        const auto inUnits = [](int pixels, double perUnit) {
            // The finest denominator with which the numerator still fits.
            const double units = pixels / perUnit, steps = std::floor(INT_MAX / (units + 1));
            return Exiv2::URational(cvRound(units * steps), cvRound(steps));
        };
        exif["Exif.Image.XPosition"] = inUnits(page.tiff.offset->x, density[0]);
        exif["Exif.Image.YPosition"] = inUnits(page.tiff.offset->y, density[1]);
    }
    if (!exif.empty())
        picture.metadata.exif = encodedExif(exif, order);
}

bool exceedsTexts(const Metadata& metadata, const TiffLayout& layout)
{
    const Exiv2::ExifData exif = parsedExif(metadata.exif);
    return !metadata.iptc.empty() || std::any_of(exif.begin(), exif.end(), [&](const Exiv2::Exifdatum& tag) {
        return tag.groupName() != "Image" || layout.texts.count(tag.tag()) == 0;
    });
}

std::string tiffWithMetadata(const std::string& tiff, const Metadata& metadata)
{
    const auto image = Exiv2::ImageFactory::open(bytesOf(tiff), tiff.size());
    image->readMetadata();
    Exiv2::ExifData exif = parsedExif(metadata.exif);
    dropLayoutTags(exif);
    for (const Exiv2::Exifdatum& tag : exif)
        if (tag.groupName() != "Image" ||
            image->exifData().findKey(Exiv2::ExifKey(tag.key())) == image->exifData().end())
            image->exifData().add(tag);
    Exiv2::IptcParser::decode(image->iptcData(), bytesOf(metadata.iptc), metadata.iptc.size());
    image->writeXmpFromPacket(true);
    image->writeMetadata();
    Exiv2::BasicIo& result = image->io();
    return {reinterpret_cast<const char*>(result.mmap()), result.size()};
}

} // namespace sample
