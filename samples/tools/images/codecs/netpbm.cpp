// PBM, PGM, PPM, PAM and PFM: a header of words, and then the bare pixels. A file may go on with more
// pictures.

#include "geo/mapped_file.hpp"
#include "images/codecs/codecs.hpp"

#include <opencv2/imgcodecs.hpp>

namespace sample {
namespace {

struct NetpbmHeader
{
    explicit NetpbmHeader(std::string_view file) : kind(file[1]), rest(file.substr(2))
    {
        if (kind == '7')
        {
            const std::map<std::string, double*> fields = {
                {"WIDTH", &width}, {"HEIGHT", &height}, {"DEPTH", &channels}, {"MAXVAL", &maximum}};
            for (std::string key; key != "ENDHDR" && !rest.empty();)
                if (const auto field = fields.find(key = nextWord()); field != fields.end())
                    *field->second = nextNumber();
        }
        else
        {
            width = nextNumber();
            height = nextNumber();
            channels = kind == '6' || kind == 'F' ? 3 : 1;
            maximum = kind == '1' || kind == '4' ? 1 : nextNumber();
        }
        // One byte of white space follows, but some writers put a space or a carriage return before the line
        // feed.
        const size_t feed = rest.find_first_not_of(" \t\r");
        padding =
            feed < rest.size() && rest[feed] == '\n' && static_cast<double>(rest.size() - feed) > pixelBytes()
                ? feed
                : 0;
        rest.remove_prefix(std::min(padding + 1, rest.size()));
    }

    /// The length of the pixels, unless they are text, as in P1 to P3.
    double pixelBytes() const
    {
        const int valueBytes = kind == 'F' || kind == 'f' ? 4 : (maximum > 255 ? 2 : 1);
        return height * (kind == '4' ? std::ceil(width / 8) : width * channels * valueBytes);
    }

    char kind; ///< The second letter of the signature.
    double width = 0, height = 0, channels = 0;
    double maximum = 0;    ///< In a PFM, the scale.
    size_t padding = 0;    ///< The white space at the header's end, beyond the one byte that belongs there.
    std::string_view rest; ///< What follows the header.

private:
    std::string nextWord()
    {
        const auto take = [&](size_t count) {
            const std::string_view taken = rest.substr(0, count);
            rest.remove_prefix(taken.size());
            return taken;
        };
        do
            take(rest.find_first_not_of(" \t\r\n"));
        while (startsWith(rest, "#") && !take(rest.find_first_of("\r\n")).empty()); // Comments.
        return std::string(take(rest.find_first_of(" \t\r\n#")));
    }

    double nextNumber() { return std::atof(nextWord().c_str()); }
};

Picture decodeWithOpenCv(const std::string& path, const Format& format)
{
    Page page;
    try
    {
        page = Page(cv::imread(path, cv::IMREAD_UNCHANGED));
    }
    catch (const cv::Exception& error)
    {
        SAMPLE_FAIL("the image is too large or empty: it fails %s", error.err.c_str());
    }
    if (page.pixels.empty())
        SAMPLE_FAIL("is truncated, or a kind of %s that OpenCV does not decode", format.name);
    page.transfer = Transfer::Encoded;
    return Picture(page);
}

/// The sign of a PFM's scale is its byte order. OpenCV would divide by its size, in which programs such as
/// Middlebury's only note a scale for display, and it takes no comments or padding. So it reads such a file
/// from a copy.
Picture decodePfm(const Source& source, std::string_view file, const NetpbmHeader& header)
{
    const std::string plain = cv::format("P%c\n%.0f %.0f\n%d", header.kind, header.width, header.height,
                                         header.maximum < 0 ? -1 : 1);
    if (startsWith(file, plain) && std::abs(header.maximum) == 1 && header.padding == 0)
        return decodeWithOpenCv(source.path, source.format);
    const TemporaryPath copy(temporaryName(".pfm"));
    writeFile(copy.path(), plain + '\n' + std::string(header.rest));
    return decodeWithOpenCv(copy.path(), source.format);
}

} // namespace

Picture loadNetpbm(const Source& source)
{
    const MappedFile mapped(source.path);
    const std::string_view file = mapped.bytes();
    const NetpbmHeader header(file);
    // libvips skips digits of a plain PBM that has no spaces between them.
    Picture picture = source.format.is("PFM")   ? decodePfm(source, file, header)
                      : source.format.is("PBM") ? decodeWithOpenCv(source.path, source.format)
                                                : loadWithVips(source);
    if (const double bytes = header.pixelBytes();
        header.kind > '3' && bytes > 0 && bytes < static_cast<double>(header.rest.size()))
        declareEnd(picture, file, file.size() - header.rest.size() + static_cast<size_t>(bytes));
    return picture;
}

} // namespace sample
