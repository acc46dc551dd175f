// Through OpenEXR, since libvips reads only half floats and writes none.

#include "common/pixels.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

namespace sample {

/// What an EXR holds besides the picture.
struct ExrPart
{
    Imf::Header header;
    std::vector<std::string> names;        ///< The EXR names of the page's channels.
    std::map<std::string, cv::Mat> others; ///< Depth, normals and the like, which pass unchanged.
};

namespace {

/// The OpenCV depth for each Imf::PixelType.
constexpr int kExrDepths[] = {CV_32S, CV_16F, CV_32F};

Imf::PixelType pixelTypeOf(const cv::Mat& plane)
{
    return static_cast<Imf::PixelType>(std::find(kExrDepths, kExrDepths + 3, plane.depth()) - kExrDepths);
}

Imf::FrameBuffer bufferOf(const std::map<std::string, cv::Mat>& planes, const Imath::Box2i& window)
{
    Imf::FrameBuffer buffer;
    for (const auto& [name, plane] : planes)
        buffer.insert(name,
                      Imf::Slice::Make(pixelTypeOf(plane), plane.data, window, plane.elemSize(), plane.step));
    return buffer;
}

/// Whether a renderer names its finished picture so, among passes such as AO or Diffuse.
bool isBeauty(const std::string& layer)
{
    return isAmong(lowerCase(layer.substr(layer.rfind('.') + 1)), "combined beauty rgba rgb");
}

/// The names of the colour and alpha channels of the picture, or else of the first channel. The picture is
/// the layer without a name, or the finished one, or else the first.
std::vector<std::string> pictureChannels(const Imf::ChannelList& channels)
{
    std::set<std::string> named;
    channels.layers(named);
    std::vector<std::string> layers(named.begin(), named.end());
    std::stable_partition(layers.begin(), layers.end(), isBeauty);
    layers.insert(layers.begin(), "");
    for (const std::string& layer : layers)
        for (const char* letters : {"B G R A", "B G R", "Y A", "Y"})
        {
            std::vector<std::string> names = splitAt(letters, ' ');
            for (std::string& name : names)
                name.insert(0, layer.empty() ? "" : layer + ".");
            if (std::all_of(names.begin(), names.end(),
                            [&](const auto& name) { return channels.findChannel(name); }))
                return names;
        }
    return {channels.begin().name()};
}

/// Only OpenEXR's simple interface decodes luminance with subsampled chroma.
std::map<std::string, cv::Mat> readLumaAndChroma(const std::string& path, Imf::Header& header, cv::Size size)
{
    Imf::RgbaInputFile file(path.c_str());
    const Imath::Box2i window = file.dataWindow();
    cv::Mat pixels(size, CV_16FC4);
    file.setFrameBuffer(pixels.ptr<Imf::Rgba>() - window.min.x - int64_t{window.min.y} * size.width, 1,
                        size.width);
    file.readPixels(window.min.y, window.max.y);
    std::map<std::string, cv::Mat> planes;
    header.channels() = {};
    for (int i = 0; i < (file.channels() & Imf::WRITE_A ? 4 : 3); ++i)
    {
        const std::string name(1, "RGBA"[i]);
        cv::extractChannel(pixels, planes[name], i);
        header.channels().insert(name, Imf::Channel(Imf::HALF));
    }
    return planes;
}

std::map<std::string, cv::Mat> readChannels(Imf::MultiPartInputFile& file, int index, Imf::Header& header,
                                            const std::string& path)
{
    if (header.hasType() && Imf::isDeepData(header.type()))
        SAMPLE_FAIL("is a deep EXR; flatten it first");
    const Imath::Box2i window = header.dataWindow();
    const int64_t width = int64_t{window.max.x} - window.min.x + 1,
                  height = int64_t{window.max.y} - window.min.y + 1;
    // For the size limit, every part is assumed to have as many channels as this one.
    int64_t count = 0;
    for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel)
        count += file.parts();
    checkImageSize(width, height, count);
    if (!file.partComplete(index))
        SAMPLE_FAIL("the OpenEXR file is truncated");
    const cv::Size size(static_cast<int>(width), static_cast<int>(height));
    if (header.channels().findChannel("RY") && index == 0)
        return readLumaAndChroma(path, header, size);
    std::map<std::string, cv::Mat> planes;
    for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel)
        planes[channel.name()].create(size, kExrDepths[channel.channel().type]);
    Imf::InputPart part(file, index);
    part.setFrameBuffer(bufferOf(planes, window));
    part.readPixels(window.min.y, window.max.y);
    return planes;
}

bool hasAttributes(const Imf::Header& header)
{
    const Imf::Header plain;
    for (auto attribute = header.begin(); attribute != header.end(); ++attribute)
        if (plain.find(attribute.name()) == plain.end() &&
            !isAmong(attribute.name(), "chromaticities type name version"))
            return true;
    return false;
}

Page loadPart(Imf::MultiPartInputFile& file, int index, const std::string& path)
{
    const auto part = std::make_shared<ExrPart>();
    const Imf::Header& stored = file.header(index);
    for (auto attribute = stored.begin(); attribute != stored.end(); ++attribute)
        // These would not describe the output.
        if (!isAmong(attribute.name(), "tiles chunkCount preview"))
            part->header.insert(attribute.name(), attribute.attribute());
    part->others = readChannels(file, index, part->header, path);
    part->names = pictureChannels(part->header.channels());
    const bool isHalf = part->others[part->names[0]].depth() == CV_16F;
    std::vector<cv::Mat> planes;
    for (const std::string& name : part->names)
        part->others.extract(name).mapped().convertTo(planes.emplace_back(), CV_32F);
    cv::Mat pixels;
    cv::merge(planes, pixels);

    Page page(pixels);
    page.isHalf = isHalf;
    page.exr = part;
    if (page.model == Model::Bgr || part->names[0].back() == 'Y')
        page.transfer = Transfer::Linear;
    if (page.hasAlpha())
        multiplyByAlpha(page.pixels, true);
    if (Imf::hasChromaticities(part->header))
    {
        const Imf::Chromaticities& given = Imf::chromaticities(part->header);
        const auto at = [](const Imath::V2f& point) { return cv::Vec2d(point.x, point.y); };
        const Primaries primaries{at(given.white), at(given.red), at(given.green), at(given.blue)};
        page.profile = areSrgbPrimaries(primaries) ? "" : makeProfile(page.model, primaries, 1);
    }
    return page;
}

/// The layer of a part's picture, or else the part's own name.
std::string layerOf(const Imf::Header& header)
{
    const std::string channel = pictureChannels(header.channels())[0];
    const size_t dot = channel.rfind('.');
    return dot != std::string::npos ? channel.substr(0, dot) : (header.hasName() ? header.name() : "");
}

/// The part with the finished picture, or else the first.
int mainPartOf(const Imf::MultiPartInputFile& file)
{
    for (int i = 0; i < file.parts(); ++i)
        if (isBeauty(layerOf(file.header(i))))
            return i;
    return 0;
}

cv::Rect rectOf(const Imath::Box2i& window)
{
    return {cv::Point(window.min.x, window.min.y), cv::Point(window.max.x + 1, window.max.y + 1)};
}

/// The part to write for a page. `others` then holds all its channels, the page's own included.
ExrPart partOf(const Page& page)
{
    const char* const letters[] = {"Y", "Y A", "B G R", "B G R A"};
    ExrPart part = page.exr ? *page.exr : ExrPart{Imf::Header(page.pixels.cols, page.pixels.rows), {}, {}};
    if (part.names.size() != static_cast<size_t>(page.pixels.channels()))
        part.names = splitAt(letters[page.pixels.channels() - 1], ' ');
    cv::Mat pixels = page.pixels;
    if (page.hasAlpha())
    {
        multiplyByAlpha(pixels, false);
        if (!page.exr) // Hidden colour from another format must not become emitted light.
            pixels.setTo(0, ~(alphaOf(pixels) > 0));
    }
    for (int i = 0; i < pixels.channels(); ++i)
    {
        cv::Mat plane;
        cv::extractChannel(pixels, plane, i);
        plane.convertTo(part.others[part.names[i]], page.isHalf ? CV_16F : CV_32F);
    }
    Imf::Header& header = part.header;
    header.channels() = {};
    for (const auto& [name, plane] : part.others)
        header.channels().insert(name, Imf::Channel(pixelTypeOf(plane)));
    header.setType(Imf::SCANLINEIMAGE);
    header.lineOrder() = Imf::INCREASING_Y;
    if (header.compression() > Imf::PIZ_COMPRESSION) // The methods after PIZ are lossy.
        header.compression() = Imf::ZIP_COMPRESSION;
    return part;
}

} // namespace

Picture loadExr(const Source& source)
{
    Picture picture;
    try
    {
        Imf::MultiPartInputFile file(source.path.c_str());
        const int main = mainPartOf(file), count = source.pagesWanted(file.parts());
        picture.mainPage = count > 1 ? main : 0;
        for (int i = 0; i < count; ++i)
            picture.pages.push_back(loadPart(file, count > 1 ? i : main, source.path));
        const ExrPart& part = *picture.pages[picture.mainPage].exr;
        if (!part.others.empty() || hasAttributes(part.header))
            picture.extras.push_back({"attributes or further channels of an EXR", "OpenEXR"});
        if (const std::string layer = layerOf(part.header);
            !part.others.empty() && !layer.empty() && !isBeauty(layer))
            note(source.name, "of its layers, " + layer + " is taken as the picture");
    }
    catch (const Iex::BaseExc& error)
    {
        const std::string cause = error.what();
        if (cause.find("end of file") != std::string::npos)
            SAMPLE_FAIL("the OpenEXR file is truncated");
        SAMPLE_FAIL("cannot be decoded as OpenEXR: %s", cause.c_str());
    }
    return picture;
}

void fitToDisplayWindow(Page& page, const std::string& name)
{
    if (!page.exr || page.exr->header.dataWindow() == page.exr->header.displayWindow())
        return;
    const auto part = std::make_shared<ExrPart>(*page.exr);
    const cv::Rect data = rectOf(part->header.dataWindow()), frame = rectOf(part->header.displayWindow()),
                   both = data & frame;
    checkImageSize(frame.width, frame.height,
                   page.pixels.channels() + static_cast<int64_t>(part->others.size()));
    if (both != data)
        note(name, "the pixels outside the EXR's display window are left out");
    const auto fit = [&](cv::Mat& plane) {
        const cv::Mat shown = cv::Mat::zeros(frame.size(), plane.type());
        if (!both.empty())
            plane(both - data.tl()).copyTo(shown(both - frame.tl()));
        plane = shown;
    };
    fit(page.pixels);
    for (auto& other : part->others)
        fit(other.second);
    part->header.dataWindow() = part->header.displayWindow();
    page.exr = part;
}

void cropExrPart(Page& page, cv::Rect area)
{
    if (!page.exr)
        return;
    const auto part = std::make_shared<ExrPart>(*page.exr);
    for (auto& other : part->others)
        other.second = other.second(area);
    part->header.dataWindow() = part->header.displayWindow() = {{0, 0}, {area.width - 1, area.height - 1}};
    page.exr = part;
}

void saveExr(const Picture& picture, const Target& target)
{
    std::vector<ExrPart> parts;
    std::vector<Imf::Header> headers;
    for (const Page& page : picture.pages)
        headers.push_back(parts.emplace_back(partOf(page)).header);
    Imf::StdOSStream memory;
    {
        Imf::MultiPartOutputFile file(memory, headers.data(), static_cast<int>(headers.size()));
        for (size_t i = 0; i < parts.size(); ++i)
        {
            Imf::OutputPart part(file, static_cast<int>(i));
            part.setFrameBuffer(bufferOf(parts[i].others, headers[i].dataWindow()));
            part.writePixels(picture.pages[i].pixels.rows);
        }
    }
    target.file.write(memory.str());
    const Imf::MultiPartInputFile written(target.file.path().c_str());
    std::vector<cv::Size> sizes(written.parts());
    for (int i = 0; i < written.parts(); ++i)
        sizes[i] = written.partComplete(i) ? rectOf(written.header(i).dataWindow()).size() : cv::Size();
    requireSizes(sizes, picture, target);
}

} // namespace sample
