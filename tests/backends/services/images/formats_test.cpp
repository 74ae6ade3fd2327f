#include <algorithm>

#include "tests/backends/services/images/image_suite.h"

namespace vidlang::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const PixelAt white_corner = marked({255, 255, 255}, {0, 0, 0});

std::string svg_of(const std::string& attributes, const std::string& content) {
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" {}>{}</svg>)", attributes, content);
}

std::string layout_of(const Frame& frame) {
    return fmt::format("{}x{} {}", frame.width, frame.height, bright_quarter(frame));
}

int darkest(const Frame& frame) {
    return *std::min_element(reinterpret_cast<const std::uint8_t*>(frame.planes.data()),
                             reinterpret_cast<const std::uint8_t*>(frame.planes.data() + frame.planes.size()));
}

TEST_P(Images, HeicAndAvifKeepTheirColourAtAnyDepthAndRange) {
    const std::string brick = png_file(flat({200, 50, 40}));
    encode(brick, "heif-enc -q 100 in.png -o in/heic.heic");
    encode(brick, "heif-enc -q 100 --matrix_coefficients 1 --full_range_flag 0 in.png -o in/heic-709.heic");
    encode(png_file(flat({200 * 257, 50 * 257, 40 * 257}), {.bits = 16}),
           "heif-enc -q 100 -b 10 in.png -o in/heic-10.heic");
    encode(brick, "avifenc -s 10 --min 0 --max 0 -y 420 -r limited --cicp 1/1/1 in.png in/avif-709.avif");
    encode(brick, "avifenc -s 10 --min 0 --max 0 -d 12 in.png in/avif-12.avif");
    expect_all("in", 5, {200, 50, 40}, 3);
}

TEST_P(Images, EachExifOrientationIsTurnedUpright) {
    const std::array wanted{"64x32 top left", "64x32 top right", "64x32 bottom right", "64x32 bottom left",
                            "32x64 top left", "32x64 top right", "32x64 bottom right", "32x64 bottom left"};
    for (int tag = 1; tag <= 8; ++tag) {
        work.write(fmt::format("in/{}.jpg", tag), jpeg_file(white_corner, {display_p3_profile(), exif_data(tag)}));
    }
    const std::map<std::string, Frame> frames = shown("in");
    for (int tag = 1; tag <= 8; ++tag) {
        EXPECT_EQ(layout_of(frames.at(std::to_string(tag))), wanted.at(tag - 1)) << tag;
    }
}

TEST_P(Images, TilesTurnsMirrorsAndCropsAreFollowed) {
    const std::string png = png_file(white_corner);
    encode(png, "avifenc -s 10 --irot 1 in.png in/turned.avif");
    encode(png, "avifenc -s 10 --irot 1 --imir 1 in.png in/mirrored.avif");
    encode(png, "avifenc -s 10 --crop 16,8,32,16 in.png in/cropped.avif");
    const Path wide = still_image("color=black:s=128x64,format=rgb24,drawbox=64:0:64:32:white:fill");
    encode(read_file(wide), "avifenc -s 10 --grid 2x1 in.png in/grid.avif");
    work.write("in/tiles.tif", tiff_file(white_corner, {.profile = display_p3_profile(), .tiled_planes = true}));
    work.write("in/big.tif", tiff_file(white_corner, {.mode = "w8", .add_tags = [](TIFF* tiff) {
                                                          TIFFSetField(tiff, TIFFTAG_ORIENTATION, 6);
                                                      }}));
    work.write("in/arithmetic.jpg", jpeg_file(white_corner, {.arithmetic = true}));
    const std::map<std::string, Frame> frames = shown("in");
    EXPECT_EQ(layout_of(frames.at("turned")), "32x64 bottom left");
    EXPECT_EQ(layout_of(frames.at("mirrored")), "32x64 bottom right");
    EXPECT_EQ(frames.at("cropped").brighter_than(128), (Area{0, 0, 16, 8}));
    EXPECT_EQ(frames.at("grid").brighter_than(128), (Area{64, 0, 64, 32}));
    EXPECT_EQ(frames.at("tiles").brighter_than(128), (Area{0, 0, 32, 16}));
    EXPECT_EQ(layout_of(frames.at("big")), "32x64 top right");
    EXPECT_EQ(layout_of(frames.at("arithmetic")), "64x32 top left");
}

TEST_P(Images, AlphaIsStraightHoweverItIsStored) {
    const std::string half_white = png_file(flat({255, 255, 255, 128}));
    encode(half_white, "heif-enc -q 100 in.png -o in/heic.heic");
    encode(half_white, "avifenc -s 10 -l in.png in/avif.avif");
    encode(half_white, "avifenc -s 10 -l --premultiply in.png in/avif-premultiplied.avif");
    work.write("in/exr.exr", exr_file({0.5F, 0.5F, 0.5F, 0.5F}));
    work.write("in/svg.svg",
               svg_of(R"(viewBox="0 0 64 32")", R"(<rect width="64" height="32" fill="white" opacity="0.5"/>)"));
    work.write("in/tiff.tif",
               tiff_file(flat({128, 128, 128, 128}), {.profile = display_p3_profile(), .add_tags = [](TIFF* tiff) {
                                                          const std::uint16_t premultiplied = EXTRASAMPLE_ASSOCALPHA;
                                                          TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &premultiplied);
                                                      }}));
    expect_all("in", 6, {128, 128, 128}, 2);
}

TEST_P(Images, ResamplingLeavesNoDarkEdge) {
    encode(png_file(marked({255, 255, 255, 255}, {0, 0, 0, 0})), "avifenc -s 10 -l in.png logo.avif");
    for (const char* edit : {"resize 23", "resize 150", "zoom 0.7", "zoom 1.5"}) {
        const DecodedVideo seen =
            played(fmt::format(R"(color "white" 0.1 |> resize 160 90 |> overlay (open "logo.avif" |> {}))", edit));
        EXPECT_GE(darkest(seen[0]), 251) << edit;
    }
}

TEST_P(Images, AnExrFillsItsDisplayWindow) {
    work.write("in/a.exr", exr_file({4, 1, 1, 1}, {.margin = 4}));
    const Frame frame = shown("in").at("a");
    EXPECT_EQ(frame.whole(), (Area{0, 0, 64, 32}));
    EXPECT_EQ(frame.brighter_than(250), (Area{4, 4, 56, 24}));
}

TEST_P(Images, AnSvgIsDrawnAtItsFinalSize) {
    const std::string left_half = R"(<rect width="4" height="4" fill="white"/>)";
    work.write("in/sized.svg", svg_of(R"(width="8" height="4")", left_half));
    work.write("in/box.svg",
               "<?xml version=\"1.0\"?>\n<!-- <html> -->\n" + svg_of(R"(width="100%" viewBox="0 0 8 4")", left_half));
    for (const auto& [name, frame] : shown("in", "|> resize 256")) {
        EXPECT_EQ(frame.brighter_than(2), (Area{0, 0, 128, 128})) << name;
        EXPECT_EQ(frame.brighter_than(252), (Area{0, 0, 128, 128})) << name;
    }
}

TEST_P(Images, AnSvgStaysSharpWhenZoomedOrCropped) {
    work.write("in/a.svg", svg_of(R"(width="16" height="8")", R"(<rect width="8" height="8" fill="white"/>)"));
    for (const char* edit : {"|> zoom 4 |> resize 256", "|> crop 4 2 8 4 |> resize 256"}) {
        const Frame frame = shown("in", edit).at("a");
        EXPECT_EQ(frame.brighter_than(2), (Area{0, 0, 128, 128})) << edit;
        EXPECT_EQ(frame.brighter_than(252), (Area{0, 0, 128, 128})) << edit;
    }
}

TEST_P(Images, AnSvgLoadsNothingElse) {
    const std::string cover =
        R"(<rect xmlns="http://www.w3.org/2000/svg" id="r" width="64" height="32" fill="white"/>)";
    const std::string png = work.write("white.png", png_file(flat({255, 255, 255})));
    const std::string part = work.write("part.xml", cover);
    const std::string other = work.write("other.svg", svg_of("", cover));
    const std::string style = work.write("style.css", "rect { fill: white }");
    const std::string size = R"(width="64" height="32")";
    work.write(
        "in/image.svg",
        svg_of(size, fmt::format(R"(<image {0} href="../white.png"/><image {0} href="file://{1}"/>)", size, png)));
    work.write("in/use.svg", svg_of(size, fmt::format(R"(<use href="file://{}#r"/>)", other)));
    work.write("in/style.svg",
               svg_of(size, fmt::format(R"(<style>@import "file://{}";</style><rect {}/>)", style, size)));
    work.write(
        "in/include.svg",
        svg_of(size,
               fmt::format(R"(<include xmlns="http://www.w3.org/2001/XInclude" href="file://{}"><fallback/></include>)",
                           part)));
    expect_all("in", 4, {0, 0, 0}, 0);
    EXPECT_THAT(refusal_of("entity.svg", fmt::format(R"(<!DOCTYPE svg [<!ENTITY e SYSTEM "file://{}">]>{})", part,
                                                     svg_of(size, "&e;"))),
                HasSubstr("\"entity.svg\""));
}

TEST_P(Images, ABrokenOrHugeFileGetsOneErrorThatNamesIt) {
    const PixelAt noise = [](int x, int y) { return std::vector{x * x * y % 256, x * y * y % 256, x * 91 % 256}; };
    const std::string p3 = display_p3_profile();
    encode(png_file(noise), "heif-enc -q 100 in.png -o whole.heic");
    encode(png_file(noise), "avifenc -s 10 -l in.png whole.avif");
    encode(png_file(noise, {p3}), "cwebp -quiet -lossless -metadata icc in.png -o whole.webp");
    const std::map<std::string, std::string> files{
        {"a.heic", work.read("whole.heic")},      {"a.avif", work.read("whole.avif")},
        {"a.webp", work.read("whole.webp")},      {"a.jpg", jpeg_file(noise, {p3})},
        {"a.png", png_file(noise, {p3})},         {"a.exr", exr_file({1, 1, 1, 1})},
        {"a.svg", svg_of("", "<g/><g/><g/><g/>")}};
    for (const auto& [name, bytes] : files) {
        EXPECT_THAT(refusal_of(name, bytes.substr(0, bytes.size() * 4 / 5)),
                    HasSubstr(fmt::format("\"{}\" is a broken or cut-off", name)));
    }
    EXPECT_THAT(refusal_of("huge.svg", svg_of(R"(width="900000" height="2")", "")),
                HasSubstr("\"huge.svg\" is 900000x2, over the limit"));
}

TEST_P(Images, AnUnknownCodecIsUnsupportedAndNotDamaged) {
    encode(png_file(white_corner), "heif-enc in.png -o a.heic");
    std::string bytes = work.read("a.heic");
    for (std::size_t at = 0; (at = bytes.find("hvc1")) != std::string::npos;) {
        bytes.replace(at, 4, "zzz1");
    }
    EXPECT_THAT(refusal_of("a.heic", bytes),
                AllOf(HasSubstr("\"a.heic\" is an unsupported"), Not(HasSubstr("damaged"))));
}

TEST_P(Images, InfoSeesThem) {
    encode(png_file(white_corner), "heif-enc in.png -o a.heic");
    EXPECT_THAT(work.vidlang({"info", "a.heic"}).out, HasSubstr("64x32, still, hevc"));
}

TEST_P(Images, AReplacedFileIsNotTakenFromTheCache) {
    for (const auto& [fill, colour] : {std::pair("red", Colour{255, 0, 0}), std::pair("blue", Colour{0, 0, 255})}) {
        work.write("a.svg", svg_of(R"(width="64" height="32")",
                                   fmt::format(R"(<rect width="64" height="32" fill="{}"/>)", fill)));
        EXPECT_TRUE(close_to(played(R"(open "a.svg" length: 0.2)")[3].colour(), colour, 3));
    }
}

}  // namespace
}  // namespace vidlang::test
