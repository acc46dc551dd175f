// Labels as a GIS makes them: polygons, lines or points with a class field, in any vector format that GDAL
// reads. They are converted to the cube's pixel coordinates once, and burnt into each window that is asked
// for.

#include "classify/labels/labels.hpp"
#include "geo/placement.hpp"
#include "images/formats.hpp"

#include <cpl_string.h>
#include <gdal_alg.h>
#include <ogr_api.h>

#include <set>

namespace sample {
namespace {

using Geometry = std::shared_ptr<std::remove_pointer_t<OGRGeometryH>>;
using Feature = std::unique_ptr<std::remove_pointer_t<OGRFeatureH>, decltype(&OGR_F_Destroy)>;

struct Shape
{
    Geometry geometry;
    std::string text; ///< Its class field.
    int label = 0;
};

/// The layer that is named, or the only one with geometry. Null if the file has no such layer at all.
OGRLayerH chooseLayer(const Dataset& file, const std::string& wanted)
{
    std::vector<std::string> names;
    std::vector<OGRLayerH> matches;
    for (int i = 0; i < GDALDatasetGetLayerCount(file.get()); ++i)
        if (OGRLayerH layer = GDALDatasetGetLayer(file.get(), i); OGR_L_GetGeomType(layer) != wkbNone)
            if (names.emplace_back(OGR_L_GetName(layer)) == wanted || wanted.empty())
                matches.push_back(layer);
    if (!names.empty() && matches.size() != 1)
        SAMPLE_FAIL("%s; with --label-variable or --test-variable, name one of: %s",
                    wanted.empty() ? "has several layers" : ("has no layer '" + wanted + "'").c_str(),
                    joined(names).c_str());
    return names.empty() ? nullptr : matches[0];
}

/// The field that is named, or else the only one, or else the first with a usual name.
int chooseField(OGRLayerH layer, const std::string& wanted)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    std::vector<std::string> names(OGR_FD_GetFieldCount(fields));
    for (size_t i = 0; i < names.size(); ++i)
        names[i] = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, static_cast<int>(i)));
    if (names.empty())
        SAMPLE_FAIL("its shapes have no field; they need one with their class");
    if (wanted.empty() && names.size() == 1)
        return 0;
    for (const std::string& name :
         wanted.empty() ? splitAt("class class_id classid classvalue label", ' ') : std::vector{wanted})
        if (const int index = OGR_FD_GetFieldIndex(fields, name.c_str()); index >= 0) // In any letter case.
            return index;
    SAMPLE_FAIL("has no field '%s'; with --class-field, name one of: %s",
                wanted.empty() ? "class" : wanted.c_str(), joined(names).c_str());
}

/// The shapes that have a geometry and a class, with their curves made straight.
std::vector<Shape> shapesOf(OGRLayerH layer, int field, const std::string& name)
{
    std::vector<Shape> shapes;
    size_t incomplete = 0;
    for (Feature feature(nullptr, OGR_F_Destroy); feature.reset(OGR_L_GetNextFeature(layer)), feature;)
    {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature.get());
        const std::string text = CPLString(OGR_F_GetFieldAsString(feature.get(), field)).Trim();
        if (text.empty() || !geometry || OGR_G_IsEmpty(geometry))
            ++incomplete;
        else
            shapes.push_back(
                {Geometry(OGR_G_GetLinearGeometry(geometry, 0, nullptr), OGR_G_DestroyGeometry), text});
    }
    if (CPLGetLastErrorType() >= CE_Failure)
        failWithGdal("cannot be read to its end");
    if (incomplete > 0)
        note(name, cv::format("features without a class or a geometry are left out: %zu", incomplete));
    return shapes;
}

/// Sets each shape's label, as openLabels() says. Returns whether the classes are words.
bool numberClasses(std::vector<Shape>& shapes, std::vector<std::string>& names, const std::string& name)
{
    std::set<std::string> texts;
    for (const Shape& shape : shapes)
        texts.insert(shape.text);
    const auto isWord = [](const std::string& text) {
        return CPLGetValueType(text.c_str()) == CPL_VALUE_STRING &&
               text.find_first_not_of("0123456789") != text.npos;
    };
    const auto word = std::find_if(texts.begin(), texts.end(), isWord);
    const bool areWords = word != texts.end();
    if (areWords && !std::all_of(texts.begin(), texts.end(), isWord))
        note(name, "the class '" + *word +
                       "' is not a number, so all classes count as words and are numbered anew");
    const auto find = [&](const std::string& text) { return std::find(names.begin(), names.end(), text); };
    for (const std::string& text : texts)
        if (areWords && find(text) == names.end())
            names.push_back(text);
    for (Shape& shape : shapes)
        shape.label = areWords ? static_cast<int>(find(shape.text) - names.begin()) + 1
                               : checkedLabel(CPLAtof(shape.text.c_str()));
    return areWords;
}

/// Moves every point of a geometry. Returns false if one has no place.
bool movePoints(OGRGeometryH geometry, const PointMap& map)
{
    const int parts = OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < parts; ++i)
        if (!movePoints(OGR_G_GetGeometryRef(geometry, i), map))
            return false;
    for (int i = 0; parts == 0 && !OGR_G_IsEmpty(geometry) && i < OGR_G_GetPointCount(geometry); ++i)
    {
        const cv::Point2d point = map({OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)});
        constexpr double kFarthest = 1e9; // GDAL burns with integer coordinates.
        if (!(cv::norm(point) < kFarthest))
            return false;
        OGR_G_SetPoint_2D(geometry, i, point.x, point.y);
    }
    return true;
}

OGREnvelope boundsOf(const Shape& shape)
{
    OGREnvelope bounds;
    OGR_G_GetEnvelope(shape.geometry.get(), &bounds);
    return bounds;
}

/// For a cube without georeferencing. A GIS shows such a raster below the x axis, so its rows may be
/// negative.
PointMap asPixels(const std::vector<Shape>& shapes, const std::string& name)
{
    note(name, "the cube has no georeferencing, so the coordinates are taken as its columns and rows");
    const auto below = std::count_if(shapes.begin(), shapes.end(), [](const Shape& shape) {
        return boundsOf(shape).MinY + boundsOf(shape).MaxY < 0;
    });
    const double sign = 2 * static_cast<size_t>(below) > shapes.size() ? -1 : 1;
    return [sign](cv::Point2d point) { return cv::Point2d(point.x, sign * point.y); };
}

/// A polygon covers the pixels whose centres it holds. Where shapes overlap, the later one wins.
cv::Mat1i burnt(const std::vector<Shape>& shapes, cv::Rect area)
{
    std::vector<OGRGeometryH> geometries;
    std::vector<double> labels;
    for (const Shape& shape : shapes)
        if (const OGREnvelope bounds = boundsOf(shape); bounds.MaxX >= area.x && bounds.MinX <= area.br().x &&
                                                        bounds.MaxY >= area.y && bounds.MinY <= area.br().y)
        {
            geometries.push_back(shape.geometry.get());
            labels.push_back(shape.label);
        }
    if (geometries.empty())
        return cv::Mat1i::zeros(area.size());
    const Dataset canvas =
        owned(GDALCreate(GDALGetDriverByName("MEM"), "", area.width, area.height, 1, GDT_Int32, nullptr));
    // From the cube's pixels to those of the canvas.
    const auto shift = [](void* origin, int /*inverse*/, int count, double* x, double* y, double* /*z*/,
                          int* succeeded) {
        for (int i = 0; i < count; ++i)
        {
            x[i] -= static_cast<cv::Rect*>(origin)->x;
            y[i] -= static_cast<cv::Rect*>(origin)->y;
            succeeded[i] = TRUE;
        }
        return TRUE;
    };
    int band = 1;
    if (!canvas || GDALRasterizeGeometries(canvas.get(), 1, &band, static_cast<int>(geometries.size()),
                                           geometries.data(), shift, &area, labels.data(), nullptr, nullptr,
                                           nullptr) != CE_None)
        failWithGdal("cannot be rasterised");
    return readBands(canvas, {{}, area.size()}, {1}, CV_32S).reshape(1, area.height);
}

} // namespace

std::optional<LabelGrid> openShapes(const LabelFile& file, const Cube& cube, std::vector<std::string>& names)
{
    const std::string path = localFile(file.name);
    if (formatOfFile(file.name) || driverFor(path, GDAL_OF_VECTOR) == "none")
        return std::nullopt;
    // Some drivers know both kinds, and fail here on a raster.
    const Dataset dataset = driverFor(path, GDAL_OF_RASTER) == "none"
                                ? openDataset(path, nullptr, GDAL_OF_VECTOR)
                                : owned(GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
    OGRLayerH layer = dataset ? chooseLayer(dataset, file.variable) : nullptr;
    if (!layer)
        return std::nullopt;
    CPLErrorReset();
    std::vector<Shape> given = shapesOf(layer, chooseField(layer, file.field), file.name), shapes;
    LabelGrid grid;
    grid.isPlaced = !given.empty();
    grid.isNamed = numberClasses(given, names, file.name);
    const PointMap toPixels =
        isOnMap(cube.geo) ? mapToPixels(OGR_L_GetSpatialRef(layer), cube.geo) : asPixels(given, file.name);
    for (const Shape& shape : given)
    {
        if (shape.label == 0)
        {
            note(file.name, "shapes of class 0 are left out, since 0 means unlabelled");
            continue;
        }
        grid.declared.push_back(shape.label);
        if (movePoints(shape.geometry.get(), toPixels))
            shapes.push_back(shape);
        else
            note(file.name, "shapes whose coordinates cannot be converted to the cube's are left out");
    }
    grid.read = [shapes](cv::Rect area) { return burnt(shapes, area); };
    return grid;
}

} // namespace sample
