#pragma once

#include "common/output.hpp"
#include "images/picture.hpp"

namespace sample {

struct Format;

/// What a codec is asked to read.
struct Source
{
    std::string name, path; ///< The name as the user gave it, and its localFile().
    const Format& format;
    bool asValues;  ///< Do not stretch numbers to fill their type, as from 12 bits to 16.
    bool firstOnly; ///< Read only the first page.

    /// How many of the file's `count` pages to read. Prints a note if some are skipped.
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
    kGrayOnly = 1 << 1, ///< No colour.
    kCmyk = 1 << 2,
    kAlpha = 1 << 3,
    kSixteenBits = 1 << 4, ///< 16 bits.
    kFloatsOnly = 1 << 5,  ///< No integers.
    kLinear = 1 << 6,      ///< Its values are linear light.
    kProfile = 1 << 7,
    kExifAndXmp = 1 << 8,
    kIptc = 1 << 9,
    kComment = 1 << 10,
    kPages = 1 << 11,     ///< Several pages: of one size and type, except with kAnyRaster.
    kAnyRaster = 1 << 12, ///< Any depth and colour model, and georeferencing.
    kLossy = 1 << 13,     ///< It may change values.
    kResolution = 1 << 14,
    kBands = 1 << 15 ///< Extra bands; beside alpha only with kAnyRaster.
};

struct Format
{
    struct Signature
    {
        size_t offset;
        std::string_view bytes;
    };

    /// Whether the format has any of the Holds flags in `abilities`.
    bool holds(unsigned abilities) const { return (abilities & flags) != 0; }
    bool is(const std::string& other) const { return name == other; }
    std::string extension() const { return splitAt(extensions, ' ')[0]; }

    const char* name;
    const char* extensions; ///< With spaces between them; the usual one first.
    std::vector<Signature> signatures;
    Picture (*load)(const Source&);
    void (*save)(const Picture&, const Target&); ///< Null if it is only read.
    const char* vipsName; ///< The stem of libvips' operations: "png" for pngload and pngsave.
    unsigned flags;
};

/// Whether the format's pages are frames, each with a delay.
inline bool isAnimated(const Format& format)
{
    return format.is("GIF") || format.is("WebP") || format.is("JPEG XL");
}

/// The file's format by its content, or null. The extension only vouches for a sloppy header of TGA, PCX or
/// ICO.
const Format* formatOfFile(const std::string& name);

/// Whether the file is a raster that only GDAL reads. Some of those, such as VRT, draw on other files. So
/// neither a pipe nor a file that is named as an image counts, unless it is ENVI.
bool isGdalRaster(const std::string& name);

/// The format of the files for which isGdalRaster() holds.
extern const Format kGdalRaster;

/// The image format with this lower-case extension, or null.
const Format* formatWithExtension(const std::string& extension);

/// Throws unless the output's format is one that can be written.
const Format& formatOf(const Output& output);

/// Camera raw files are also refused by extension: most are TIFFs, and would be read as their small preview.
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

inline void noteOnlyFirstFrameRead(const std::string& name, const std::string& why)
{
    note(name, "only one frame of this animation is read, since " + why);
}

inline const Extra kAppendedData{"what was appended to the photo, such as a preview, a gain map or a clip"};

/// For a reader that knows at which byte of the `file` its picture ends. Sets Picture::end, and declares
/// whatever follows, unless that is only padding.
void declareEnd(Picture& picture, std::string_view file, size_t end);

/// For a writer that has read its file back: throws unless the `sizes` found there are those of the pages.
void requireSizes(const std::vector<cv::Size>& sizes, const Picture& picture, const Target& target);

/// Throws if an image is beyond the size limits. `channels` is the sum over all pages.
void checkImageSize(int64_t width, int64_t height, int64_t channels);

} // namespace sample
