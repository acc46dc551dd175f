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

/// Call it once the file `name` has been written. Removes the side files that describe an earlier file of
/// that name, and moves `written`, if it exists, into the place of the .aux.xml. The world file stays if
/// asked.
void replaceSideFiles(const std::string& name, const std::string& written, bool keepWorldFile);

} // namespace sample
