#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

namespace sample {

Picture loadHeif(const Source& source)
{
    Picture picture = loadWithVips(source);
    // libvips does not expose the item properties, so we search for them. They are in the meta box, which
    // follows the file's first box and precedes the pixels.
    constexpr size_t kPropertyBytes = 1 << 16;
    const std::string start = readBytes(source.name, kPropertyBytes);
    // Auxiliary images: Apple's gain maps and mattes, and depth maps.
    if (start.find("urn:com:apple:photo") != std::string::npos ||
        start.find("urn:mpeg:hevc:2015:auxid:2") != std::string::npos)
        noteAppendedDataLost(source.name);
    // The colour box of type nclx goes on with two big-endian 16-bit codes: primaries and transfer.
    const std::string box = "colrnclx";
    const size_t at = start.find(box);
    if (!picture.pages[0].profile.empty() || at == std::string::npos || at + box.size() + 4 > start.size())
        return picture;
    const auto code = [&](size_t i) {
        return static_cast<unsigned char>(start[at + box.size() + 2 * i + 1]);
    };
    for (Page& page : picture.pages)
        if (const auto profile = profileOfCodePoints(page.model, code(0), code(1)))
            page.profile = *profile;
        else
            note(source.name,
                 "its colour space, which may be one of HDR, cannot be kept and is taken for sRGB");
    return picture;
}

} // namespace sample
