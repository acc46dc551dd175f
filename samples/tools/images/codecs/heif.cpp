// HEIF and AVIF. libvips codes the pixels. This file reads the properties that libvips does not expose, and
// finds the quality at which the input was coded.

#include "image/sampler.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

namespace sample {
namespace {

/// The bytes of version and flags that start a "full" box.
constexpr size_t kVersionBytes = 4;

/// The items of a file, which are its images, their alpha and their tiles, each with its properties.
class HeifItems
{
public:
    explicit HeifItems(std::string_view meta) : boxes_(boxesIn(meta, kVersionBytes))
    {
        const std::string_view primaryBox = dataOf(boxes_, "pitm");
        primary = bigEndianAt(primaryBox, kVersionBytes, 4);
        const std::vector<Box> lists = boxesIn(dataOf(boxes_, "iprp")), all = boxesIn(dataOf(lists, "ipco"));
        // For each item: its number, a count, and that many indices into `all`, from 1 and under a flag bit.
        const std::string_view links = dataOf(lists, "ipma");
        const size_t itemBytes = bigEndianAt(links, 0, 1) ? 4 : 2,
                     indexBytes = 1 + bigEndianAt(links, 3, 1) % 2;
        for (size_t at = kVersionBytes + 4; at < links.size();)
        {
            std::vector<Box>& own = properties[bigEndianAt(links, at, itemBytes)];
            size_t count = bigEndianAt(links, at + itemBytes, 1);
            for (at += itemBytes + 1; count-- > 0; at += indexBytes)
                if (const size_t index = bigEndianAt(links, at, indexBytes) % (1 << (8 * indexBytes - 1));
                    index - 1 < all.size())
                    own.push_back(all[index - 1]);
        }
    }

    /// The references of this type, from an item to the first that it names.
    std::map<uint64_t, uint64_t> references(const char* type) const
    {
        const std::string_view list = dataOf(boxes_, "iref");
        const size_t itemBytes = bigEndianAt(list, 0, 1) ? 4 : 2;
        std::map<uint64_t, uint64_t> found;
        for (const Box& box : boxesIn(list, kVersionBytes))
            if (box.type == type)
                found[bigEndianAt(box.data, 0, itemBytes)] = bigEndianAt(box.data, itemBytes + 2, itemBytes);
        return found;
    }

    uint64_t primary;
    std::map<uint64_t, std::vector<Box>> properties;

private:
    std::vector<Box> boxes_;
};

/// The EXIF orientation that equals an item's quarter turns anticlockwise, and the mirroring after them.
int orientationOf(const std::vector<Box>& properties)
{
    constexpr int kTurned[] = {1, 8, 3, 6}, kTurnedAndFlopped[] = {2, 7, 4, 5};
    const uint64_t turns = bigEndianAt(dataOf(properties, "irot"), 0, 1);
    const std::string_view mirror = dataOf(properties, "imir");
    // Mode 1 exchanges left and right. Mode 0, top and bottom, is that and a half turn.
    return mirror.empty() ? kTurned[turns % 4] : kTurnedAndFlopped[(turns + (mirror[0] & 1 ? 0 : 2)) % 4];
}

bool isTurnedOrCropped(const std::vector<Box>& properties)
{
    return orientationOf(properties) != 1 || !dataOf(properties, "clap").empty();
}

/// Declares depth maps, mattes and gain maps. Throws for an alpha that libheif would misplace.
void checkAuxiliaries(HeifItems& items, Picture& picture)
{
    for (const auto& [item, owner] : items.references("auxl"))
    {
        const std::string_view kind = dataOf(items.properties[item], "auxC");
        if (kind.find("auxiliary:alpha") == kind.npos && kind.find("auxid:1") == kind.npos)
            picture.extras.push_back(kAppendedData);
        else if (isTurnedOrCropped(items.properties[owner]) && !isTurnedOrCropped(items.properties[item]))
            SAMPLE_FAIL("its rotation, mirroring or crop (irot, imir, clap) is not declared for its alpha, "
                        "which libheif would then misplace");
    }
}

/// The colour box of type nclx goes on with two 16-bit codes: primaries and transfer.
void readCodePoints(HeifItems& items, Picture& picture)
{
    std::vector<Box> properties = items.properties[items.primary];
    // A grid may leave it to its tiles.
    const std::vector<Box>& ofTile = items.properties[items.references("dimg")[items.primary]];
    properties.insert(properties.end(), ofTile.begin(), ofTile.end());
    const auto box = std::find_if(properties.begin(), properties.end(), [](const Box& each) {
        return each.type == "colr" && startsWith(each.data, "nclx");
    });
    if (box == properties.end() || !picture.pages[0].profile.empty())
        return;
    const auto code = [&](size_t at) { return static_cast<int>(bigEndianAt(box->data, at, 2)); };
    for (Page& page : picture.pages)
        if (const auto profile = profileOfCodePoints(page.model, code(4), code(6)))
            page.profile = *profile;
        else
            picture.extras.push_back(
                {"the input's colour space, which may be one of HDR and is taken for sRGB"});
}

/// A small picture itself, or else 8 x 8 tiles side by side. Each is one of the codec's largest blocks, so
/// that it costs about as many bytes as it does in the picture.
cv::Mat sampleOfTiles(const cv::Mat& pixels)
{
    constexpr int kTile = 64, kMostTiles = 8;
    const cv::Size step(pixels.cols / (kMostTiles * kTile), pixels.rows / (kMostTiles * kTile));
    if (step.empty())
        return pixels.clone();
    cv::Mat sample(kMostTiles * kTile, kMostTiles * kTile, pixels.type());
    for (const cv::Point tile : cv::epgif::Sampler().pixels(step * kMostTiles, step))
        pixels({tile * kTile, cv::Size(kTile, kTile)})
            .copyTo(sample({tile.x / step.width * kTile, tile.y / step.height * kTile, kTile, kTile}));
    return sample;
}

/// One step above the lowest quality that takes as many bytes for the input's own pixels as the input did.
int qualityLike(const HeifCoding& input, const Target& target)
{
    constexpr int kStep = 5, kLowest = 40;
    Picture sample{Page(input.sample)};
    sample.heif.bits = input.bits;
    Output trial = target.output;
    int low = kLowest / kStep, high = kDefaultQuality / kStep - 1;
    while (low < high)
    {
        const int middle = (low + high) / 2;
        trial.quality = middle * kStep;
        const size_t bytes = encodeWithVips(sample, {trial, target.format, target.file}).size();
        if (static_cast<double>(bytes) < input.bytesPerPixel * static_cast<double>(input.sample.total()))
            low = middle + 1;
        else
            high = middle;
    }
    return (low + 1) * kStep;
}

} // namespace

void applyHeifProperties(std::string_view file, Picture& picture, const std::string& name)
{
    const std::vector<Box> boxes = boxesIn(file);
    HeifItems items(dataOf(boxes, "meta"));
    checkAuxiliaries(items, picture);
    readCodePoints(items, picture);
    picture.pages[0].turnedFrom = orientationOf(items.properties[items.primary]);
    if (items.references("prem").count(items.primary) && picture.pages[0].hasAlpha())
        multiplyByAlpha(picture.pages[0].pixels, true);
    // A clip, as in a motion photo, or a second file.
    for (size_t i = 1; i < boxes.size(); ++i)
        if (!isAmong(boxes[i].type, "meta mdat moov free skip") && !boxes[i].data.empty())
            picture.extras.push_back(kAppendedData);
    if (!dataOf(boxes, "moov").empty())
        noteOnlyFirstFrameRead(name, "libvips does not decode a sequence; ffmpeg can make a video of it");
}

Picture loadHeif(const Source& source)
{
    Picture picture = loadWithVips(source);
    const std::string file = readBytes(source.name);
    applyHeifProperties(file, picture, source.name);
    const cv::Mat& first = picture.pages[0].pixels;
    picture.heif.format = source.format.name;
    picture.heif.bytesPerPixel =
        static_cast<double>(file.size()) / static_cast<double>(first.total() * picture.pages.size());
    picture.heif.sample = sampleOfTiles(first);
    picture.end = SIZE_MAX;
    return picture;
}

void saveHeif(const Picture& picture, const Target& target)
{
    Output output = target.output;
    if (!output.quality && target.format.is(picture.heif.format))
        output.quality = qualityLike(picture.heif, target);
    saveWithVips(picture, {output, target.format, target.file});
}

} // namespace sample
