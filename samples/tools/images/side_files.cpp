#include "images/side_files.hpp"

#include "images/fit.hpp"

#include <filesystem>

namespace sample {
namespace {

namespace fs = std::filesystem;

/// The world files that belong to this format alone: a.pgw and a.pngw for a.png.
std::vector<fs::path> worldFilesOf(const fs::path& image)
{
    const std::string extension = image.extension();
    if (extension.size() < 3)
        return {};
    const std::string shortened{'.', extension[1], extension.back()};
    std::vector<fs::path> files;
    for (const std::string& stem : {shortened, extension})
        for (const std::string& spelled : {lowerCase(stem) + 'w', stem + 'W'})
            files.push_back(fs::path(image).replace_extension(spelled));
    return files;
}

/// As with ImageMagick, GDAL gets only the driver that we chose: some of the others open further files.
const char* gdalDriverOf(const Format& format)
{
    return format.is("JPEG 2000") ? "JP2OpenJPEG" : (isAmong(format.name, "PGM PPM") ? "PNM" : format.name);
}

} // namespace

bool hasSideFiles(const std::string& path)
{
    std::vector<fs::path> files = worldFilesOf(path);
    files.insert(files.end(), {path + ".aux.xml", fs::path(path).replace_extension(".wld"),
                               fs::path(path).replace_extension(".WLD")});
    std::error_code absent;
    return std::any_of(files.begin(), files.end(),
                       [&](const fs::path& file) { return fs::exists(file, absent); });
}

void readGeoreference(Picture& picture, const Source& source)
{
    try
    {
        const Dataset dataset = openDataset(source.path, gdalDriverOf(source.format));
        Georeference& geo = picture.pages[0].geo = Georeference(dataset);
        if (GDALGetRasterColorTable(GDALGetRasterBand(dataset.get(), 1))) // It is an index, and not a colour.
            geo.nodata.reset();
        geo.isInSideFiles = hasSideFiles(source.path);
    }
    catch (const std::runtime_error&)
    {
        picture.extras.push_back({"the georeferencing, which this system's GDAL cannot read for " +
                                  std::string(source.format.name)});
    }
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

void replaceSideFiles(const std::string& name, const std::string& written, bool keepWorldFile)
{
    std::error_code error;
    if (isOutputPipe(name))
    {
        if (fs::exists(written, error))
            note(name,
                 "what GDAL keeps in an .aux.xml, such as this coordinate system, is left out in a pipe");
        return;
    }
    std::vector<fs::path> stale = keepWorldFile ? std::vector<fs::path>() : worldFilesOf(name);
    for (const char* suffix : {".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", ".msk.aux.xml"})
        stale.insert(stale.end(), {name + suffix, followLinks(name) + suffix});
    for (const fs::path& file : stale)
        if (fs::is_regular_file(file, error) && !fs::remove(file, error))
            note(file.string(), "describes the old picture, and cannot be removed: " + error.message());
    if (fs::exists(written, error))
        writeFile(name + ".aux.xml", readBytes(written));
}

} // namespace sample
