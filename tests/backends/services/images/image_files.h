#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include <png.h>
#include <tiffio.h>

/// Writes the tiny images and profiles that the ffmpeg program cannot. Each function gives a file's bytes.
namespace vidlang::test {

/// The samples of the pixel at x and y.
using PixelAt = std::function<std::vector<int>(int x, int y)>;
PixelAt flat(std::vector<int> samples);
/// `mark` in the top left quarter, and `rest` elsewhere.
PixelAt marked(std::vector<int> mark, std::vector<int> rest);

inline constexpr int image_width = 64;
inline constexpr int image_height = 32;

std::string srgb_profile();
std::string display_p3_profile();
/// These two have no transfer curve.
std::string linear_rgb_profile();
std::string linear_grey_profile();
/// A press whose cyan ink prints sRGB (0, 160, 224), and whose other inks print nothing.
std::string cyan_press_profile();

struct PngSpec {
    std::string profile;
    int bits = 8;
    bool interlaced = false;
    std::function<void(png_structp, png_infop)> add_chunks;
};
std::string png_file(const PixelAt& pixel_at, const PngSpec& spec = {});

struct JpegSpec {
    std::string profile;
    std::string exif;
    bool arithmetic = false;
};
std::string jpeg_file(const PixelAt& pixel_at, const JpegSpec& spec = {});
/// Exif data with an orientation, and with "R98" for sRGB or "R03" for Adobe RGB.
std::string exif_data(int orientation, const std::string& colour_space = "R98");

struct TiffSpec {
    std::string profile;
    int photometric = PHOTOMETRIC_RGB;
    int bits = 8;
    bool tiled_planes = false;
    const char* mode = "w";
    std::function<void(TIFF*)> add_tags;
};
std::string tiff_file(const PixelAt& pixel_at, const TiffSpec& spec = {});

struct ExrSpec {
    int margin = 0;  ///< How much of the frame holds no pixels, on each side.
    bool display_p3 = false;
};
std::string exr_file(std::array<float, 4> premultiplied, const ExrSpec& spec = {});

}  // namespace vidlang::test
