// images/ reads and writes image files so that a filtered picture keeps all else that its file held: depth,
// alpha, colour profile, pages, metadata and georeferencing. cv::imread and cv::imwrite drop most of that.
// This header is the interface for the programs. doc/files.md describes the behaviour.
//
//   read      finds the format (formats), decodes (codecs/), adds metadata, and turns the pages upright
//   picture   the result: a Picture, which is pages and metadata
//   lazy      samples and scans a page that is too large to hold
//   channels  passes a page of any colour model through a filter for grey or BGR
//   write     converts what the output's format cannot hold (fit, color), and encodes (codecs/)
//
// Every error names the file. A reader puts what it finds into the Picture, or else declares it as an Extra,
// and fit.cpp gives a note for all that the output's format does not carry over.

#pragma once

#include "images/formats.hpp"

namespace sample {

/// How to interpret the numbers in a file.
enum class Reading
{
    Colors,
    Values ///< As stored, never stretched or colour-converted: Transfer::Values.
};

/// Every page at its own depth and in its own colour model, turned upright.
Picture readPicture(const std::string& name, Reading reading = Reading::Colors);

/// As readPicture(), but the first page of a large raster stays lazy: see Page::lazy.
Picture openPicture(const std::string& name, Reading reading);

/// The same for only the first page.
Page openFirstPage(const std::string& name);

/// The first page as grey or BGR with any alpha: CMYK and Lab become sRGB, and extra bands are dropped. The
/// notes on what is dropped name the file `name`.
Page firstPageAsPhoto(const Picture& picture, const std::string& name);

/// Reads only the first page, as firstPageAsPhoto() gives it. The metadata is meant for a new picture made
/// from this one, so the EXIF thumbnail is dropped.
Picture readPhoto(const std::string& name, Reading reading = Reading::Colors);

/// The page of readPhoto() for a mask or depth map of `photo`. If the photo was turned upright and the map
/// has its stored shape, as from a sensor, the map is turned too. Where the shape cannot tell, there is a
/// note.
Page readMap(const std::string& name, const Page& photo, Reading reading);

/// The pixels of readPhoto().
cv::Mat readImage(const std::string& name);

/// As readImage(), converted to sRGB for display.
cv::Mat readAsSrgb(const std::string& name);

/// The usual extension of the file's format, or ".tif" if that format cannot be written.
std::string extensionLike(const std::string& name);

/// A picture of `values`, such as a matte, that lie on the pixel grid of `page` and so take its map location.
Picture mapOf(const cv::Mat& values, const Page& page);

/// Crops the first page, as readPhoto() gives it, and updates what the metadata says of its size and place.
/// The page must have no place on a map.
void cropPhoto(Picture& picture, cv::Rect area);

/// Throws unless an image can be written to `output`, so that a program can fail before it does any work.
void checkImageOutput(const Output& output);

/// The depth at which the output's format stores the `valid` ones of these values, without scaling. Throws if
/// it would change them by more than the rounding of doubles to floats, which gets a note.
int depthForValues(const Output& output, const cv::Mat& values, const cv::Mat& valid);

/// Writes the picture. What the format cannot hold is first converted, so that the picture looks the same.
/// A lazy page is written in windows to a TIFF, and is held whole for any other format.
void writePicture(const Output& output, Picture picture);

/// Writes grey or BGR values, which are scaled if the format lacks their depth.
void writeImage(const Output& output, const cv::Mat& image);

} // namespace sample
