#include "classify/class_map.hpp"

#include "classify/mapping.hpp"
#include "images/images.hpp"

#include <opencv2/imgproc.hpp>

namespace sample {
namespace {

constexpr int kMostInTable = 65535; ///< A TIFF has a colour table only for 8 and 16 bits.

/// The colour of each value of a map. They are converted one by one, since OpenCV's vector code rounds
/// otherwise.
const std::vector<cv::Vec3b>& palette()
{
    static const std::vector<cv::Vec3b> colours = [] {
        std::vector<cv::Vec3b> made(1);
        for (int i = 0; i < 255; ++i)
        {
            // Hues a golden angle apart, at two strengths and two brightnesses. Those repeat after 60
            // classes, so each further round is darker.
            cv::Mat3b colour(
                1, 1, cv::Vec3b(i * 69 % 180, i % 2 ? 150 : 230, (i % 3 == 2 ? 170 : 245) - i / 60 * 28));
            cv::cvtColor(colour, colour, cv::COLOR_HSV2BGR);
            made.push_back(colour(0));
        }
        return made;
    }();
    return colours;
}

CPLStringList tiffOptions()
{
    return tiledTiffOptions(kMapTile, {"COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"});
}

} // namespace

cv::Mat3b colourMap(const cv::Mat1b& map)
{
    cv::Mat3b picture(map.size());
    std::transform(map.begin(), map.end(), picture.begin(),
                   [&all = palette()](uchar value) { return all[value]; });
    return picture;
}

ClassMap::ClassMap(const Scene& scene, const Output& output) : scene_(scene), file_(output.name)
{
    const int largest = scene.classes.back();
    const GDALDataType type = largest <= 255 ? GDT_Byte : (largest <= kMostInTable ? GDT_UInt16 : GDT_Int32);
    const cv::Size size = scene.spectra.cube().size;
    startGdal();
    dataset_ = owned(GDALCreate(GDALGetDriverByName("GTiff"), file_.path().c_str(), size.width, size.height,
                                1, type, tiffOptions().List()));
    if (!dataset_)
        file_.fail(CPLGetLastErrorMsg());
    describeClasses();
}

void ClassMap::describeClasses() const
{
    GDALRasterBandH band = GDALGetRasterBand(dataset_.get(), 1);
    GDALSetRasterNoDataValue(band, 0);
    const std::unique_ptr<void, decltype(&GDALDestroyColorTable)> table(GDALCreateColorTable(GPI_RGB),
                                                                        GDALDestroyColorTable);
    for (size_t i = 0; i < scene_.classes.size(); ++i)
    {
        const int label = scene_.classes[i];
        const std::string number = std::to_string(label);
        GDALSetMetadataItem(band, ("CLASS_" + number).c_str(),
                            (scene_.names.empty() ? number : scene_.names[label - 1]).c_str(), nullptr);
        const cv::Vec3b bgr = palette()[i + 1];
        const GDALColorEntry entry{bgr[2], bgr[1], bgr[0], 255};
        if (label <= kMostInTable)
            GDALSetColorEntry(table.get(), label, &entry);
    }
    if (scene_.classes.back() <= kMostInTable)
        GDALSetRasterColorTable(band, table.get());
    if (scene_.names.empty())
        return;
    // A GIS takes its legend from these, which GDAL keeps in an .aux.xml.
    CPLStringList categories;
    categories.AddString("");
    for (const std::string& name : scene_.names)
        categories.AddString(name.c_str());
    GDALSetRasterCategoryNames(band, categories.List());
}

void ClassMap::checkOutput(const Output& output, int largestClass)
{
    const PendingFile trial(output.name);
    if (!isAmong(output.extension, ".tif .tiff") && !(output.extension == ".png" && largestClass <= 255))
        SAMPLE_FAIL("%s: --classes must be a .tif, or for class numbers up to 255 a .png",
                    output.name.c_str());
}

void ClassMap::put(cv::Rect window, const cv::Mat1b& map)
{
    cv::Mat1i numbers(map.size());
    std::transform(map.begin(), map.end(), numbers.begin(),
                   [&](uchar value) { return value ? scene_.classes[value - 1] : 0; });
    CPLErrorReset();
    // Flushing keeps these tiles out of GDAL's cache, where the thread that reads the cube would write them.
    if (GDALDatasetRasterIO(dataset_.get(), GF_Write, window.x, window.y, window.width, window.height,
                            numbers.data, window.width, window.height, GDT_Int32, 1, nullptr, 0, 0,
                            0) != CE_None ||
        GDALFlushRasterCache(GDALGetRasterBand(dataset_.get(), 1)) != CE_None)
        file_.fail(CPLGetLastErrorMsg());
}

void ClassMap::finish()
{
    CPLErrorReset();
    dataset_.reset();
    if (CPLGetLastErrorType() >= CE_Failure)
        file_.fail(CPLGetLastErrorMsg());
    if (scene_.geo.isLocated)
        scene_.geo.writeInto(file_.path(), true);
    dataset_ = openDataset(file_.path(), "GTiff");
}

void ClassMap::writeNumbers(const Output& output) const
{
    const PendingRaster file(output.name);
    const Activity activity(output.name, "writing");
    const bool isPng = output.extension == ".png";
    CPLErrorReset();
    // The copy is closed within this statement, and closing it may fail too.
    const bool isCopied =
        owned(GDALCreateCopy(GDALGetDriverByName(isPng ? "PNG" : "GTiff"), file.path().c_str(),
                             dataset_.get(), FALSE, isPng ? nullptr : tiffOptions().List(), nullptr,
                             nullptr)) != nullptr;
    if (!isCopied || CPLGetLastErrorType() >= CE_Failure)
        file.fail(CPLGetLastErrorMsg());
    if (scene_.classes.back() > kMostInTable)
        note(output.name,
             cv::format("it has no colour table, since a class's number is above %d", kMostInTable));
    file.commitWithSideFiles(false);
}

void ClassMap::writeColours(const Output& output) const
{
    const auto fill = [&](cv::Rect area, Page& part) {
        const cv::Mat1i numbers = readBands(dataset_, area, {1}, CV_32S).reshape(1, area.height);
        const std::vector<int>& classes = scene_.classes;
        cv::Mat1b map(area.size());
        std::transform(numbers.begin(), numbers.end(), map.begin(), [&](int number) {
            return std::upper_bound(classes.begin(), classes.end(), number) - classes.begin();
        });
        part.pixels = colourMap(map);
    };
    Page page(cv::Mat3b(1, 1));
    page.lazy = std::make_shared<LazyPixels>(LazyPixels{sizeOf(dataset_), {sizeof(int) + 4}, fill});
    if (formatOf(output).holds(kAnyRaster))
        page.geo = scene_.geo;
    writePicture(output, Picture(page));
}

} // namespace sample
