// JPEG XL. libvips codes the pixels. libjxl reads what libvips 8.14 ignores: the metadata boxes, which may be
// compressed, the stored orientation, and whether the file is an animation.

#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"

#include <jxl/decode_cxx.h>

namespace sample {
namespace {

struct JxlOutline
{
    JxlBasicInfo info{};
    std::map<std::string, std::string> boxes; ///< The data of "Exif" and "xml ".
};

JxlOutline readOutline(const std::string& file)
{
    constexpr size_t kLargestBox = 1 << 24;
    const JxlDecoderPtr owner = JxlDecoderMake(nullptr);
    JxlDecoder* decoder = owner.get();
    JxlDecoderSubscribeEvents(decoder, JXL_DEC_BASIC_INFO | JXL_DEC_BOX);
    JxlDecoderSetKeepOrientation(decoder, JXL_TRUE); // Or it would report the picture as upright.
    JxlDecoderSetDecompressBoxes(decoder, JXL_TRUE);
    JxlDecoderSetInput(decoder, reinterpret_cast<const uint8_t*>(file.data()), file.size());
    JxlDecoderCloseInput(decoder);
    JxlOutline outline;
    std::string* open = nullptr;
    for (JxlDecoderStatus event = JXL_DEC_BOX; event == JXL_DEC_BOX || event == JXL_DEC_BASIC_INFO;)
    {
        event = JxlDecoderProcessInput(decoder);
        if (event == JXL_DEC_BASIC_INFO)
            JxlDecoderGetBasicInfo(decoder, &outline.info);
        if (open)
            open->resize(kLargestBox - JxlDecoderReleaseBoxBuffer(decoder));
        open = nullptr;
        if (JxlBoxType type;
            event == JXL_DEC_BOX && JxlDecoderGetBoxType(decoder, type, JXL_TRUE) == JXL_DEC_SUCCESS)
            if (const std::string name(type, sizeof type); name == "Exif" || name == "xml ")
            {
                open = &outline.boxes[name].assign(kLargestBox, '\0');
                JxlDecoderSetBoxBuffer(decoder, reinterpret_cast<uint8_t*>(open->data()), kLargestBox);
            }
    }
    return outline;
}

std::string makeBox(const std::string& type, std::string_view data)
{
    return bytesOfWord(8 + data.size()) + type + std::string(data);
}

} // namespace

Picture loadJxl(const Source& source)
{
    Picture picture = loadWithVips(source);
    JxlOutline outline = readOutline(readBytes(source.name));
    picture.pages[0].turnedFrom = std::max<int>(outline.info.orientation, 1);
    if (outline.info.have_animation && !vipsAnimatesJxl())
        noteOnlyFirstFrameRead(source.name, "libvips decodes an animated JPEG XL only from version 8.16 on");
    // The box starts with the number of bytes to skip before EXIF's own header.
    if (const std::string& exif = outline.boxes["Exif"]; exif.size() > 4 + bigEndianAt(exif, 0, 4))
        picture.metadata.exif = exif.substr(4 + bigEndianAt(exif, 0, 4));
    picture.metadata.xmp = outline.boxes["xml "];
    return picture;
}

void saveJxl(const Picture& picture, const Target& target)
{
    using namespace std::string_literals;
    std::string file = encodeWithVips(picture, target);
    const Metadata& metadata = picture.metadata;
    const std::string added = (metadata.exif.empty() ? "" : makeBox("Exif", bytesOfWord(0) + metadata.exif)) +
                              (metadata.xmp.empty() ? "" : makeBox("xml ", metadata.xmp));
    if (!added.empty() && startsWith(file, "\xFF\x0A")) // A bare codestream needs the container first.
        file = makeBox("JXL ", "\r\n\x87\n") + makeBox("ftyp", "jxl \0\0\0\0jxl "s) + makeBox("jxlc", file);
    // The metadata goes before the codestream's first box.
    size_t at = 0;
    for (const Box& box : boxesIn(added.empty() ? "" : std::string_view(file)))
        if (isAmong(box.type, "ftyp jxll"))
            at = box.data.data() + box.data.size() - file.data();
    target.file.write(file.insert(at, added));
    checkWritten(picture.pages[0], target);
}

} // namespace sample
