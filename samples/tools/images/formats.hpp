#pragma once

#include "common/output.hpp"
#include "images/picture.hpp"

namespace sample {

struct Format;

/// What a codec is asked to read.
struct Source
{
    std::string name, path; ///< As the user gave it, and its localFile().
    const Format& format;
    bool asValues;  ///< Numbers that do not fill their type, as in a 12-bit file, are not stretched.
    bool firstOnly; ///< The other pages are not wanted.

    /// How many of that many pages to read. Tells of those that are left.
    int pagesWanted(int count) const;
};

/// What a codec is asked to write. The picture already fits the format.
struct Target
{
    const Output& output;
    const Format& format;
    const PendingFile& file;
};

/// What a format can hold, beyond one page of 8-bit colour.
enum Holds : unsigned
{
    kGray = 1 << 0,
    kGrayAlone = 1 << 1, ///< No colour.
    kCmyk = 1 << 2,
    kAlpha = 1 << 3,
    kWords = 1 << 4,       ///< 16 bits.
    kFloatsAlone = 1 << 5, ///< No integers.
    kLinear = 1 << 6,      ///< Its numbers are light.
    kProfile = 1 << 7,
    kExifAndXmp = 1 << 8,
    kIptc = 1 << 9,
    kComment = 1 << 10,
    kPages = 1 << 11,   ///< Of one size, unless it also holds rasters.
    kRasters = 1 << 12, ///< Any depth and model, further bands, and georeferencing.
    kInexact = 1 << 13, ///< It does not keep values as they are.
    kResolution = 1 << 14
};

struct Format
{
    struct Signature
    {
        size_t offset;
        std::string_view bytes;
    };

    bool holds(unsigned abilities) const { return (abilities & holding) != 0; }
    bool is(const std::string& other) const { return name == other; }
    std::string extension() const { return splitAt(extensions, ' ')[0]; }

    const char* name;
    const char* extensions;            ///< With spaces between them; the usual one first.
    std::vector<Signature> signatures; ///< A format without any is known by its extension.
    Picture (*load)(const Source&);
    void (*save)(const Picture&, const Target&); ///< Null if it is only read.
    const char* vipsName;                        ///< As in "pngload".
    unsigned holding;
};

/// The format that a file has by its content, or null.
const Format* formatOfFile(const std::string& name);

/// Null if the extension, in lower case, is of no image format.
const Format* formatWithExtension(const std::string& extension);

/// Throws unless the output's format is one that can be written.
const Format& formatOf(const Output& output);

/// Most are TIFFs whose first page is a preview.
inline const char* const kRawExtensions = ".3fr .arw .cr2 .cr3 .crw .dcr .dng .erf .iiq .kdc .mef .mos .mrw "
                                          ".nef .nrw .orf .pef .raf .rw2 .rwl .sr2 .srf .srw .x3f";

[[noreturn]] inline void refuseCameraRaw()
{
    SAMPLE_FAIL(
        "is a camera's raw file; develop it to a 16-bit TIFF first, as with darktable or RawTherapee");
}

inline void noteOnlyFirstPageUsed(const std::string& name, size_t pages)
{
    if (pages > 1)
        note(name, cv::format("only the first of its %zu pages is used", pages));
}

inline void noteAppendage(const std::string& name)
{
    note(name, "what was appended to the photo, such as a preview, a gain map or a clip, is left out");
}

/// Throws if that many pixels, with that many values each, are beyond the limits.
void checkImageSize(int64_t width, int64_t height, int64_t channels);

} // namespace sample
