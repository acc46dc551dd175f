#pragma once

#include "common/side_names.hpp"
#include "images/formats.hpp"

/// The files that GIS programs keep beside a raster: a world file or .aux.xml with its location, and
/// overviews and masks.
namespace sample {

/// Gives the first page the georeferencing that GDAL finds for a file other than a TIFF. If GDAL cannot open
/// it, that is declared as an Extra.
void readGeoreference(Picture& picture, const Source& source);

/// For a written file other than a TIFF: puts georeferencing that came from side files into one, and gives a
/// note for any other. Returns whether there is now such a side file.
bool writeGeoreferenceBeside(const Picture& picture, const Target& target);

/// A PendingFile beside which GDAL may write an .aux.xml.
class PendingRaster : public PendingFile
{
public:
    explicit PendingRaster(const std::string& name) : PendingFile(name), sideFile_(path() + ".aux.xml") {}

    /// Commits the file and its .aux.xml, and removes the side files that describe an earlier file of its
    /// name. A world file stays if asked, or if there was no such file.
    void commitWithSideFiles(bool keepWorldFile) const;

private:
    TemporaryPath sideFile_;
};

} // namespace sample
