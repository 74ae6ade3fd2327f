#include "tests/backends/services/images/image_files.h"

#include <algorithm>
#include <cstdio>
#include <memory>

#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <jpeglib.h>
#include <lcms2.h>

#include "tests/support/temp_folder.h"

namespace vidlang::test {
namespace {

using OwnedProfile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
using OwnedCurve = std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)>;

constexpr cmsCIExyY d65{0.3127, 0.3290, 1};

std::string profile_bytes(const OwnedProfile& profile) {
    cmsUInt32Number size = 0;
    cmsSaveProfileToMem(profile.get(), nullptr, &size);
    std::string bytes(size, '\0');
    cmsSaveProfileToMem(profile.get(), bytes.data(), &size);
    return bytes;
}

std::string rgb_profile(const cmsCIExyYTRIPLE& primaries, const OwnedCurve& curve) {
    std::array curves{curve.get(), curve.get(), curve.get()};
    return profile_bytes({cmsCreateRGBProfile(&d65, &primaries, curves.data()), cmsCloseProfile});
}

OwnedCurve straight_line() {
    return {cmsBuildGamma(nullptr, 1), cmsFreeToneCurve};
}

/// A rectangle's samples in the machine's byte order: all of each pixel, or those of one plane.
std::vector<std::uint8_t> packed(const PixelAt& pixel_at, std::array<int, 4> rectangle, int bits, int plane = -1) {
    const auto [left, top, width, height] = rectangle;
    std::vector<std::uint8_t> bytes;
    for (int i = 0; i < width * height; ++i) {
        const std::vector<int> pixel = pixel_at(left + i % width, top + i / width);
        for (const std::uint16_t sample : plane < 0 ? pixel : std::vector{pixel[plane]}) {
            const auto* wide = reinterpret_cast<const std::uint8_t*>(&sample);
            const auto narrow = static_cast<std::uint8_t>(sample);
            bytes.insert(bytes.end(), bits == 8 ? &narrow : wide, bits == 8 ? &narrow + 1 : wide + 2);
        }
    }
    return bytes;
}

std::string written_by(const std::function<void(const Path&)>& write) {
    const TempFolder folder;
    write(folder / "image");
    return folder.read("image");
}

std::string streamed_by(const std::function<void(std::FILE*)>& write) {
    return written_by([&](const Path& path) {
        const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "wb"), std::fclose);
        write(file.get());
    });
}

}  // namespace

PixelAt flat(std::vector<int> samples) {
    return [samples = std::move(samples)](int, int) { return samples; };
}

PixelAt marked(std::vector<int> mark, std::vector<int> rest) {
    return [mark = std::move(mark), rest = std::move(rest)](int x, int y) {
        return x < image_width / 2 && y < image_height / 2 ? mark : rest;
    };
}

std::string srgb_profile() {
    return profile_bytes({cmsCreate_sRGBProfile(), cmsCloseProfile});
}

std::string display_p3_profile() {
    constexpr std::array srgb_curve{2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    return rgb_profile({{0.68, 0.32, 1}, {0.265, 0.69, 1}, {0.15, 0.06, 1}},
                       {cmsBuildParametricToneCurve(nullptr, 4, srgb_curve.data()), cmsFreeToneCurve});
}

std::string linear_rgb_profile() {
    return rgb_profile({{0.64, 0.33, 1}, {0.3, 0.6, 1}, {0.15, 0.06, 1}}, straight_line());
}

std::string linear_grey_profile() {
    return profile_bytes({cmsCreateGrayProfile(cmsD50_xyY(), straight_line().get()), cmsCloseProfile});
}

std::string cyan_press_profile() {
    // Paper at the eight corners without cyan, and the ink at the others.
    std::array<cmsUInt16Number, 48> corners{};
    for (std::size_t corner = 0; corner < 16; ++corner) {
        const cmsCIELab colour = corner < 8 ? cmsCIELab{100, 0, 0} : cmsCIELab{61.45, -18.06, -42.39};
        cmsFloat2LabEncoded(&corners.at(corner * 3), &colour);
    }
    const std::unique_ptr<cmsPipeline, decltype(&cmsPipelineFree)> table(cmsPipelineAlloc(nullptr, 4, 3),
                                                                         cmsPipelineFree);
    cmsPipelineInsertStage(table.get(), cmsAT_END, cmsStageAllocToneCurves(nullptr, 4, nullptr));
    cmsPipelineInsertStage(table.get(), cmsAT_END, cmsStageAllocCLut16bit(nullptr, 2, 4, 3, corners.data()));
    cmsPipelineInsertStage(table.get(), cmsAT_END, cmsStageAllocToneCurves(nullptr, 3, nullptr));
    const OwnedProfile profile(cmsCreateProfilePlaceholder(nullptr), cmsCloseProfile);
    cmsSetProfileVersion(profile.get(), 4.3);
    cmsSetDeviceClass(profile.get(), cmsSigOutputClass);
    cmsSetColorSpace(profile.get(), cmsSigCmykData);
    cmsSetPCS(profile.get(), cmsSigLabData);
    cmsWriteTag(profile.get(), cmsSigAToB0Tag, table.get());
    return profile_bytes(profile);
}

std::string png_file(const PixelAt& pixel_at, const PngSpec& spec) {
    return streamed_by([&](std::FILE* file) {
        constexpr std::array kinds{PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GA, PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGBA};
        png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
        png_infop info = png_create_info_struct(png);
        png_init_io(png, file);
        png_set_IHDR(png, info, image_width, image_height, spec.bits, kinds.at(pixel_at(0, 0).size() - 1),
                     spec.interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE, 0, 0);
        if (!spec.profile.empty()) {
            png_set_iCCP(png, info, "profile", 0, reinterpret_cast<png_const_bytep>(spec.profile.data()),
                         spec.profile.size());
        }
        if (spec.add_chunks) {
            spec.add_chunks(png, info);
        }
        png_write_info(png, info);
        png_set_swap(png);
        const int passes = png_set_interlace_handling(png);
        for (int y = 0; y < passes * image_height; ++y) {
            png_write_row(png, packed(pixel_at, {0, y % image_height, image_width, 1}, spec.bits).data());
        }
        png_write_end(png, nullptr);
        png_destroy_write_struct(&png, &info);
    });
}

std::string jpeg_file(const PixelAt& pixel_at, const JpegSpec& spec) {
    return streamed_by([&](std::FILE* file) {
        jpeg_error_mgr errors{};
        jpeg_compress_struct jpeg{};
        jpeg.err = jpeg_std_error(&errors);
        jpeg_create_compress(&jpeg);
        jpeg_stdio_dest(&jpeg, file);
        jpeg.image_width = image_width;
        jpeg.image_height = image_height;
        jpeg.input_components = static_cast<int>(pixel_at(0, 0).size());
        jpeg.in_color_space = std::array{JCS_GRAYSCALE, JCS_UNKNOWN, JCS_RGB, JCS_CMYK}.at(jpeg.input_components - 1);
        jpeg_set_defaults(&jpeg);
        jpeg_set_quality(&jpeg, 100, TRUE);
        jpeg.arith_code = spec.arithmetic ? TRUE : FALSE;
        jpeg_start_compress(&jpeg, TRUE);
        if (!spec.exif.empty()) {
            jpeg_write_marker(&jpeg, JPEG_APP0 + 1, reinterpret_cast<const JOCTET*>(spec.exif.data()),
                              spec.exif.size());
        }
        if (!spec.profile.empty()) {
            jpeg_write_icc_profile(&jpeg, reinterpret_cast<const JOCTET*>(spec.profile.data()), spec.profile.size());
        }
        for (int y = 0; y < image_height; ++y) {
            std::vector<std::uint8_t> row = packed(pixel_at, {0, y, image_width, 1}, 8);
            JSAMPROW rows = row.data();
            jpeg_write_scanlines(&jpeg, &rows, 1);
        }
        jpeg_finish_compress(&jpeg);
        jpeg_destroy_compress(&jpeg);
    });
}

std::string exif_data(int orientation, const std::string& colour_space) {
    std::string data("Exif\0\0MM", 8);
    const auto add = [&](std::initializer_list<int> words) {
        for (const int word : words) {
            data += {static_cast<char>(word >> 8), static_cast<char>(word)};
        }
    };
    // Three directories, at 8, 38 and 56. Each entry is a tag, a type, a count and a value.
    add({42, 0, 8});
    add({2, 0x0112, 3, 0, 1, orientation, 0, 0x8769, 4, 0, 1, 0, 38, 0, 0});
    add({1, 0xA005, 4, 0, 1, 0, 56, 0, 0});
    add({1, 1, 2, 0, 4});
    return data + colour_space + std::string(5, '\0');
}

std::string tiff_file(const PixelAt& pixel_at, const TiffSpec& spec) {
    return written_by([&](const Path& path) {
        const std::unique_ptr<TIFF, decltype(&TIFFClose)> owner(TIFFOpen(path.c_str(), spec.mode), TIFFClose);
        TIFF* tiff = owner.get();
        const int samples = static_cast<int>(pixel_at(0, 0).size());
        for (const auto& [tag, value] : std::initializer_list<std::pair<int, int>>{
                 {TIFFTAG_IMAGEWIDTH, image_width},
                 {TIFFTAG_IMAGELENGTH, image_height},
                 {TIFFTAG_SAMPLESPERPIXEL, samples},
                 {TIFFTAG_BITSPERSAMPLE, spec.bits},
                 {TIFFTAG_PHOTOMETRIC, spec.photometric},
                 {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
                 {TIFFTAG_PLANARCONFIG, spec.tiled_planes ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG},
                 {spec.tiled_planes ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, spec.tiled_planes ? 16 : 5}}) {
            TIFFSetField(tiff, tag, value);
        }
        if (!spec.profile.empty()) {
            TIFFSetField(tiff, TIFFTAG_ICCPROFILE, static_cast<std::uint32_t>(spec.profile.size()),
                         spec.profile.data());
        }
        if (spec.add_tags) {
            spec.add_tags(tiff);
        }
        if (!spec.tiled_planes) {
            for (int y = 0; y < image_height; ++y) {
                TIFFWriteScanline(tiff, packed(pixel_at, {0, y, image_width, 1}, spec.bits).data(), y, 0);
            }
            return;
        }
        // The second column of tiles reaches past the image.
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 48);
        for (int tile = 0; tile < 4 * samples; ++tile) {
            const int x = tile % 2 * 48;
            const int y = tile / 2 % 2 * 16;
            TIFFWriteTile(tiff, packed(pixel_at, {x, y, 48, 16}, spec.bits, tile / 4).data(), x, y, 0, tile / 4);
        }
    });
}

std::string exr_file(std::array<float, 4> premultiplied, const ExrSpec& spec) {
    return written_by([&](const Path& path) {
        const int margin = spec.margin;
        Imf::Header header({{0, 0}, {image_width - 1, image_height - 1}},
                           {{margin, margin}, {image_width - 1 - margin, image_height - 1 - margin}});
        if (spec.display_p3) {
            Imf::addChromaticities(header, {{0.68F, 0.32F}, {0.265F, 0.69F}, {0.15F, 0.06F}, {0.3127F, 0.329F}});
        }
        const auto [red, green, blue, alpha] = premultiplied;
        const std::vector<Imf::Rgba> row(image_width, {red, green, blue, alpha});
        Imf::RgbaOutputFile file(path.c_str(), header, Imf::WRITE_RGBA);
        file.setFrameBuffer(row.data(), 1, 0);
        file.writePixels(image_height - 2 * margin);
    });
}

}  // namespace vidlang::test
