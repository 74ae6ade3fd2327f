#include "tests/backends/services/images/image_suite.h"

namespace vidlang::test {
namespace {

const PixelAt orange = flat({200, 100, 50});
const PixelAt deep_orange = flat({200 * 257, 100 * 257, 50 * 257});
/// That orange in sRGB, by each space's published matrix.
constexpr Colour p3_orange{215, 93, 31};
constexpr Colour adobe_orange{227, 100, 42};

PngSpec with_code_points(png_byte primaries, png_byte transfer, int bits = 8) {
    return {.bits = bits, .add_chunks = [=](png_structp png, png_infop info) {
                std::array<png_byte, 4> codes{primaries, transfer, 0, 1};
                const png_unknown_chunk chunk{"cICP", codes.data(), codes.size(), PNG_HAVE_IHDR};
                png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, nullptr, 0);
                png_set_unknown_chunks(png, info, &chunk, 1);
            }};
}

TEST_P(Images, AProfileIsConvertedInEachFormat) {
    const std::string p3 = display_p3_profile();
    work.write("p3.icc", p3);
    work.write("in/jpeg.jpg", jpeg_file(orange, {p3}));
    work.write("in/png.png", png_file(orange, {p3}));
    work.write("in/png-interlaced-16.png", png_file(deep_orange, {p3, 16, true}));
    work.write("in/tiff.tif", tiff_file(orange, {p3}));
    work.write("in/tiff-16.tif", tiff_file(deep_orange, {.profile = p3, .bits = 16, .mode = "wb"}));
    encode(png_file(orange, {p3}), "cwebp -quiet -lossless -metadata icc in.png -o in/webp.webp");
    encode(png_file(orange, {p3}), "heif-enc -q 100 in.png -o in/heic.heic");
    encode(png_file(orange), "avifenc -s 10 -l --icc p3.icc in.png in/avif.avif");
    expect_all("in", 8, p3_orange, 3);
}

TEST_P(Images, StatedPrimariesAreConverted) {
    work.write("p3/cicp.png", png_file(orange, with_code_points(12, 13)));
    work.write("p3/chrm.png", png_file(orange, {.add_chunks = [](png_structp png, png_infop info) {
                                           png_set_cHRM(png, info, 0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);
                                       }}));
    work.write("p3/exr.exr", exr_file({0.5776F, 0.1274F, 0.0319F, 1}, {.display_p3 = true}));
    encode(png_file(orange), "avifenc -s 10 --min 0 --max 0 -d 10 -r limited --cicp 12/13/1 in.png p3/avif.avif");
    // heif-enc writes no code points, so they take the place of a profile.
    encode(png_file(orange, {srgb_profile()}), "heif-enc -q 100 in.png -o profiled.heic");
    std::string heic = work.read("profiled.heic");
    work.write("p3/heic.heic", heic.replace(heic.find("colrprof"), 15, std::string("colrnclx\0\14\0\15\0\6\200", 15)));
    expect_all("p3", 5, p3_orange, 3);
    work.write("adobe/camera.jpg", jpeg_file(orange, {.exif = exif_data(1, "R03")}));
    expect_all("adobe", 1, adobe_orange, 3);
}

TEST_P(Images, GreyAndLinearProfilesGetTheirCurve) {
    // A fifth of white's light is level 124.
    work.write("in/jpeg.jpg", jpeg_file(flat({51}), {linear_grey_profile()}));
    work.write("in/png.png", png_file(flat({51, 255}), {linear_grey_profile()}));
    work.write("in/tiff.tif", tiff_file(flat({13'107}), {linear_grey_profile(), PHOTOMETRIC_MINISBLACK, 16}));
    work.write("in/inverted.tif", tiff_file(flat({204}), {linear_grey_profile(), PHOTOMETRIC_MINISWHITE}));
    work.write(
        "in/gamma.png",
        png_file(flat({51}), {.add_chunks = [](png_structp png, png_infop info) { png_set_gAMA(png, info, 1); }}));
    work.write("in/exr.exr", exr_file({0.2F, 0.2F, 0.2F, 1}));
    expect_all("in", 6, {124, 124, 124}, 1.5);
    // Eight bits would make this light 0 or 1, which are levels 0 and 13.
    work.write("dark/rgb.png", png_file(flat({120, 120, 120}), {linear_rgb_profile(), 16}));
    work.write("dark/grey.png", png_file(flat({120}), {linear_grey_profile(), 16}));
    expect_all("dark", 2, {6, 6, 6}, 1);
}

TEST_P(Images, CmykGoesByItsProfile) {
    work.write("in/jpeg.jpg", jpeg_file(flat({0, 255, 255, 255}), {cyan_press_profile()}));
    work.write("in/tiff.tif", tiff_file(flat({255, 0, 0, 0}), {cyan_press_profile(), PHOTOMETRIC_SEPARATED}));
    expect_all("in", 2, {0, 160, 224}, 3);
}

TEST_P(Images, HdrKeepsItsMidTones) {
    // Both signals stand for 40.6 nits, a fifth of HDR's reference white.
    work.write("in/pq.png", png_file(flat({27'580, 27'580, 27'580}), with_code_points(9, 16, 16)));
    work.write("in/hlg.png", png_file(flat({29'870, 29'870, 29'870}), with_code_points(9, 18, 16)));
    expect_all("in", 2, {124, 124, 124}, 2);
}

TEST_P(Images, AnSrgbOrUselessProfileChangesNothing) {
    const PixelAt ramps = [](int x, int y) { return std::vector{x * 4, y * 8, 255 - x * 4}; };
    work.write("in/none.jpg", jpeg_file(ramps));
    work.write("in/srgb.jpg", jpeg_file(ramps, {srgb_profile()}));
    work.write("in/cut-off.jpg", jpeg_file(ramps, {display_p3_profile().substr(0, 200)}));
    work.write("in/cmyk.jpg", jpeg_file(ramps, {cyan_press_profile()}));
    const std::map<std::string, Frame> frames = shown("in", "|> resize 48");
    for (const char* name : {"srgb", "cut-off", "cmyk"}) {
        EXPECT_TRUE(frames.at(name) == frames.at("none")) << name;
    }
}

}  // namespace
}  // namespace vidlang::test
