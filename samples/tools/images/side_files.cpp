#include "images/side_files.hpp"

#include "images/fit.hpp"

#include <filesystem>

#include <unistd.h>

namespace sample {
namespace {

namespace fs = std::filesystem;

bool isReadableFile(const fs::path& file)
{
    std::error_code absent;
    return fs::is_regular_file(file, absent) && access(file.c_str(), R_OK) == 0;
}

/// The existing files in which Erdas keeps overviews: a.aux, for a.png and a.jpg alike. Their signature tells
/// them from other .aux files, such as LaTeX's.
std::vector<fs::path> erdasOverviewsOf(const fs::path& image)
{
    std::vector<fs::path> files;
    for (const char* extension : {".aux", ".AUX"})
        if (const fs::path file = fs::path(image).replace_extension(extension);
            isReadableFile(file) && startsWith(readBytes(file, 4), "EHFA"))
            files.push_back(file);
    return files;
}

/// Whether another image in the folder differs from this one only in its extension.
bool hasNamesake(const fs::path& image)
{
    std::error_code unreadable;
    const fs::directory_iterator folder(fs::absolute(image).parent_path(), unreadable);
    return unreadable || std::any_of(begin(folder), end(folder), [&](const fs::path& other) {
               return other.stem() == image.stem() && other.extension() != image.extension() &&
                      formatWithExtension(extensionOf(other));
           });
}

/// As with ImageMagick, GDAL gets only the driver that we chose: some of the others open further files.
const char* gdalDriverOf(const Format& format)
{
    return format.is("JPEG 2000") ? "JP2OpenJPEG" : (isAmong(format.name, "PGM PPM") ? "PNM" : format.name);
}

} // namespace

void readGeoreference(Picture& picture, const Source& source)
{
    Georeference& geo = picture.pages[0].geo;
    bool isRead = false;
    try
    {
        const Dataset dataset = openDataset(source.path, gdalDriverOf(source.format));
        geo = Georeference(dataset);
        geo.holdMask({{}, sizeOf(dataset)});
        if (GDALGetRasterColorTable(GDALGetRasterBand(dataset.get(), 1))) // It is an index, and not a colour.
            geo.nodata.reset();
        isRead =
            geo.isLocated || !hasWorldFile(source.path); // Some drivers, such as TGA's, ignore world files.
    }
    catch (const std::runtime_error&)
    {
        // GDAL does not know the format.
    }
    geo.isInSideFiles = hasSideFiles(source.path);
    if (!isRead)
        picture.extras.push_back({"the georeferencing, which this system's GDAL cannot read for " +
                                  std::string(source.format.name)});
}

bool writeGeoreferenceBeside(const Picture& picture, const Target& target)
{
    const Georeference& geo = picture.pages[0].geo;
    if (geo.empty() || target.format.holds(kAnyRaster))
        return false;
    try
    {
        if (geo.isInSideFiles)
            geo.writeInto(target.file.path(), false);
    }
    catch (const std::runtime_error&)
    {
        // GDAL does not know the format, and the note below says what is lost.
    }
    const bool written = fs::exists(target.file.path() + ".aux.xml");
    if (!written)
        noteUnsupported(target, "georeferencing, nodata or band names; TIFF would keep them");
    return written;
}

void PendingRaster::commitWithSideFiles(bool keepWorldFile) const
{
    const std::string &name = this->name(), &written = sideFile_.path();
    std::error_code error;
    keepWorldFile = keepWorldFile || !fs::exists(name, error);
    commit();
    if (isOutputPipe(name))
    {
        if (fs::exists(written, error))
            note(name,
                 "what GDAL keeps in an .aux.xml, such as this coordinate system, is left out in a pipe");
        return;
    }
    std::vector<fs::path> stale = keepWorldFile ? std::vector<fs::path>() : worldFilesOf(name);
    std::vector<fs::path> shared = erdasOverviewsOf(name);
    for (const fs::path& file : sharedWorldFilesOf(name))
        if (!keepWorldFile && isReadableFile(file))
            shared.push_back(file);
    if (!shared.empty() && !hasNamesake(name))
        stale.insert(stale.end(), shared.begin(), shared.end());
    for (const char* suffix :
         {".aux.xml", ".ovr", ".OVR", ".ovr.aux.xml", ".msk", ".MSK", ".msk.ovr", ".msk.aux.xml"})
        stale.insert(stale.end(), {name + suffix, followLinks(name) + suffix});
    for (const fs::path& file : stale)
        if (fs::is_regular_file(file, error) && !fs::remove(file, error))
            note(file.string(), "describes the old picture, and cannot be removed: " + error.message());
    if (fs::exists(written, error))
        writeFile(name + ".aux.xml", readBytes(written));
}

} // namespace sample
