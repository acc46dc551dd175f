#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

namespace sample {

Picture loadHeif(const Source& source)
{
    Picture picture = loadWithVips(source);
    // The properties of the images lie in the file's first box but one, before their pixels.
    constexpr size_t kPropertyBytes = 1 << 16;
    const std::string start = readBytes(source.name, kPropertyBytes);
    if (start.find("urn:com:apple:photo") != std::string::npos ||
        start.find("urn:mpeg:hevc:2015:auxid:2") != std::string::npos)
        noteAppendage(source.name);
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
