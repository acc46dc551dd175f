#pragma once

#include "images/formats.hpp"

/// Image files. Every error names the file, and what cannot be kept is told in a note.
namespace sample {

enum class Reading
{
    Colors,
    Values ///< The numbers of the file, as Transfer::Values.
};

/// Every page at its own depth and in its own colour model, turned upright.
Picture readPicture(const std::string& name, Reading reading = Reading::Colors);

/// The first page as grey or BGR with any alpha: CMYK and Lab become sRGB, and extra bands are dropped. The
/// notes on what is dropped name the file `name`.
Page firstPageAsPhoto(const Picture& picture, const std::string& name);

/// The first page alone, as grey or BGR with any alpha. It is to be the model of a new picture, so it has no
/// thumbnail and no further bands.
Picture readPhoto(const std::string& name, Reading reading = Reading::Colors);

/// The pixels of readPhoto().
cv::Mat readImage(const std::string& name);

/// The same as sRGB, to be shown.
cv::Mat readAsSrgb(const std::string& name);

/// The usual extension of a file's format if that can be written, and otherwise that of TIFF.
std::string extensionLike(const std::string& name);

/// A picture of grey or BGR values that belong to the pixels of `page`, and so lie where it does.
Picture mapOf(const cv::Mat& values, const Page& page);

/// Throws unless an image could be written there, so that a program can fail before it works.
void checkImageOutput(const Output& output);

/// The depth at which that format stores values of `depth` as they are, rather than scaled to its white.
/// Throws if there is none.
int depthForValues(const Output& output, int depth);

/// Converts what the format cannot hold, so that the picture looks the same.
void writePicture(const Output& output, Picture picture);

/// Writes grey or BGR values, which are scaled if the format lacks their depth.
void writeImage(const Output& output, const cv::Mat& image);

} // namespace sample
