// JPEG. libvips decodes the pixels, and libjpeg reads how they were encoded. libjpeg also writes, since
// libvips has only two kinds of chroma sampling, and rewrites EXIF.

#include "images/codecs/codecs.hpp"

#include <cstdio>

#include <jpeglib.h>

namespace sample {
namespace {

using File = std::unique_ptr<FILE, int (*)(FILE*)>;

/// Owns libjpeg's compress or decompress structure, and turns its errors into exceptions.
template <class Struct>
struct Jpeg : Struct
{
    Jpeg() : Struct()
    {
        this->err = jpeg_std_error(&errors);
        errors.output_message = [](j_common_ptr) {};
        errors.error_exit = [](j_common_ptr jpeg) {
            char message[JMSG_LENGTH_MAX];
            jpeg->err->format_message(jpeg, message);
            throw std::runtime_error(message);
        };
    }
    Jpeg(const Jpeg&) = delete;
    ~Jpeg() { jpeg_destroy(reinterpret_cast<j_common_ptr>(static_cast<Struct*>(this))); }

    jpeg_error_mgr errors{};
};

/// Keeps the input's chroma sampling. Without one, high qualities get 4:4:4, and others libjpeg's 4:2:0.
void setSampling(jpeg_compress_struct& jpeg, const JpegLayout& layout, int quality)
{
    constexpr int kFullChromaFrom = 90;
    const bool kept = layout.sampling.size() == static_cast<size_t>(jpeg.num_components);
    for (int i = 0; i < jpeg.num_components; ++i)
        if (kept || quality >= kFullChromaFrom)
        {
            jpeg.comp_info[i].h_samp_factor = kept ? layout.sampling[i].width : 1;
            jpeg.comp_info[i].v_samp_factor = kept ? layout.sampling[i].height : 1;
        }
}

/// Moves each quantisation step to the nearest divisor of the input's step. Coefficients that the filter left
/// alone are then requantised without loss, and no step becomes coarser than the input's.
void alignQuantTables(jpeg_compress_struct& jpeg, const JpegLayout& layout)
{
    for (size_t table = 0; table < layout.tables.size(); ++table)
        for (int i = 0; i < DCTSIZE2; ++i)
        {
            UINT16& step = jpeg.quant_tbl_ptrs[table]->quantval[i];
            int nearest = 1;
            for (int divisor = 2; divisor < 2 * step; ++divisor)
                if (layout.tables[table][i] % divisor == 0 &&
                    std::abs(divisor - step) < std::abs(nearest - step))
                    nearest = divisor;
            step = nearest;
        }
}

void writeMarkers(jpeg_compress_struct& jpeg, const Picture& picture, const std::string& name)
{
    using namespace std::string_literals;
    const auto write = [&](const char* what, int marker, const std::string& lead,
                           const std::string& content) {
        constexpr size_t kLongestMarker = 65533;
        const std::string bytes = lead + content;
        if (bytes.size() > kLongestMarker)
            note(name, what + " of more than 64 kB does not fit into a JPEG, and is left out"s);
        else if (!content.empty())
            jpeg_write_marker(&jpeg, marker, reinterpret_cast<const JOCTET*>(bytes.data()), bytes.size());
    };
    const Metadata& metadata = picture.metadata;
    const size_t size = metadata.iptc.size();
    write("EXIF", JPEG_APP0 + 1, "Exif\0\0"s, metadata.exif);
    write("XMP", JPEG_APP0 + 1, "http://ns.adobe.com/xap/1.0/\0"s, metadata.xmp);
    if (const std::string& profile = picture.pages[0].profile; !profile.empty())
        jpeg_write_icc_profile(&jpeg, reinterpret_cast<const JOCTET*>(profile.data()), profile.size());
    // Photoshop's resource 0x0404, without a name and padded to an even size.
    write("IPTC", JPEG_APP0 + 13,
          "Photoshop 3.0\0"
          "8BIM\4\4\0\0\0\0"s +
              static_cast<char>(size >> 8) + static_cast<char>(size),
          metadata.iptc + std::string(size % 2, '\0'));
    write("a comment", JPEG_COM, "", metadata.comment);
}

void compress(const Picture& picture, const Target& target, FILE* file)
{
    const Page& page = picture.pages[0];
    const bool inks = page.model == Model::Cmyk;
    const int quality = target.output.quality.value_or(kDefaultQuality);
    Jpeg<jpeg_compress_struct> jpeg;
    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, file);
    jpeg.image_width = page.pixels.cols;
    jpeg.image_height = page.pixels.rows;
    jpeg.input_components = page.pixels.channels();
    jpeg.in_color_space = inks ? JCS_CMYK : (page.model == Model::Gray ? JCS_GRAYSCALE : JCS_EXT_BGR);
    jpeg_set_defaults(&jpeg);
    if (inks)
    {
        jpeg_set_colorspace(&jpeg, JCS_YCCK);
        jpeg.write_JFIF_header = page.dpi[0] > 0;
    }
    jpeg_set_quality(&jpeg, quality, TRUE);
    if (!target.output.quality)
        alignQuantTables(jpeg, picture.jpeg);
    setSampling(jpeg, picture.jpeg, quality);
    if (picture.jpeg.progressive)
        jpeg_simple_progression(&jpeg);
    if (page.dpi[0] >= 1)
    {
        jpeg.density_unit = 1;
        jpeg.X_density = cv::saturate_cast<UINT16>(page.dpi[0]);
        jpeg.Y_density = cv::saturate_cast<UINT16>(page.dpi[1]);
    }
    jpeg_start_compress(&jpeg, TRUE);
    writeMarkers(jpeg, picture, target.output.name);
    cv::Mat rows = inks ? ~page.pixels : page.pixels; // CMYK is stored inverted, by Adobe's convention.
    for (int y = 0; y < rows.rows; ++y)
    {
        JSAMPROW row = rows.ptr(y);
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
}

} // namespace

Picture loadJpeg(const Source& source)
{
    Picture picture = loadWithVips(source);
    const File file(std::fopen(source.path.c_str(), "rb"), std::fclose);
    CV_Assert(file);
    Jpeg<jpeg_decompress_struct> jpeg;
    jpeg_create_decompress(&jpeg);
    jpeg_stdio_src(&jpeg, file.get());
    jpeg_save_markers(&jpeg, JPEG_APP0 + 2, 4);
    jpeg_read_header(&jpeg, TRUE);

    picture.jpeg.progressive = jpeg.progressive_mode;
    for (int i = 0; i < jpeg.num_components; ++i)
    {
        const jpeg_component_info& component = jpeg.comp_info[i];
        picture.jpeg.sampling.emplace_back(component.h_samp_factor, component.v_samp_factor);
        if (const JQUANT_TBL* table = jpeg.quant_tbl_ptrs[component.quant_tbl_no % NUM_QUANT_TBLS];
            table && i < 2)
            std::copy_n(table->quantval, DCTSIZE2, picture.jpeg.tables.emplace_back().begin());
    }
    if (jpeg.density_unit == 1 || jpeg.density_unit == 2)
        picture.pages[0].dpi =
            cv::Vec2d(jpeg.X_density, jpeg.Y_density) * (jpeg.density_unit == 2 ? 2.54 : 1);
    // The coded pixels never hold the end marker.
    const std::string bytes = readBytes(source.name);
    const size_t marker = bytes.find("\xFF\xD9", std::ftell(file.get()) - jpeg.src->bytes_in_buffer);
    declareEnd(picture, bytes, marker == std::string::npos ? marker : marker + 2);
    // XMP may list images that belong to this one, such as a depth map.
    if (!picture.metadata.xmp.empty())
        picture.end = SIZE_MAX;
    // A Multi-Picture Format marker says that the images after this one belong to it.
    for (const jpeg_marker_struct* saved = jpeg.marker_list; saved; saved = saved->next)
        if (startsWith({reinterpret_cast<const char*>(saved->data), saved->data_length}, "MPF"))
        {
            picture.extras.push_back(kAppendedData);
            picture.end = SIZE_MAX;
        }
    return picture;
}

void saveJpeg(const Picture& picture, const Target& target)
{
    File file(std::fopen(target.file.path().c_str(), "wb"), std::fclose);
    if (!file)
        target.file.fail();
    try
    {
        compress(picture, target, file.get());
    }
    catch (const std::runtime_error& error)
    {
        target.file.fail(std::ferror(file.get()) ? "" : error.what());
    }
    if (std::fclose(file.release()) != 0)
        target.file.fail();
    checkWritten(picture.pages[0], target);
}

} // namespace sample
