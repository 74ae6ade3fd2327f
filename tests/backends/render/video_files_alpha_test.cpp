#include "tests/backends/render/render_suite.h"
#include "tests/backends/render/video_files_boxes.h"

namespace vidlang::test {
namespace {

/// Grey 64 on the left and 128 on the right. Where the format has alpha, the left is clear.
Path two_greys(const std::string& options, const std::string& extension, const std::string& filter = "null") {
    const std::string grey = "if(lt(X,32),64,128)";
    const std::string graph = fmt::format(
        "color=s=64x48:r=30:d=0.1,format=gbrap,geq=r='{0}':g='{0}':b='{0}':a='if(lt(X,32),0,255)',{1}", grey, filter);
    return ffmpeg_fixture(Arguments{"-f", "lavfi", "-i", graph} + words(options), extension);
}

/// A PNG with a `tRNS` chunk, which names the colour that is clear.
std::string with_colour_key(const std::string& layout, const std::string& key) {
    std::string png = read_file(two_greys("-frames:v 1 -pix_fmt " + layout, ".png", "format=gbrp,format=rgb24"));
    const std::string chunk = "tRNS" + key;
    std::uint32_t checksum = ~0U;
    for (const char byte : chunk) {
        checksum ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            checksum = checksum >> 1 ^ ((checksum & 1) != 0 ? 0xEDB88320 : 0);
        }
    }
    return png.insert(png.find("IDAT") - 4, big_endian(key.size()) + chunk + big_endian(~checksum));
}

const std::string to_palette = "split[a][b];[a]palettegen[p];[b][p]paletteuse";

/// Lays every file of the folder "in" over white, a frame each.
const std::string over_white =
    R"(open "in" length: 1 |> map [p] (color "white" 1/30 |> resize 64 48 |> overlay (p |> cut 1/30 2/30)) |> concat)";

void expect_left_clear(const DecodedVideo& seen, int files) {
    ASSERT_EQ(seen.count(), files);
    for (int file = 0; file < files; ++file) {
        EXPECT_TRUE(close_to(seen[file].colour_at(16, 24), video_white, 2)) << "file " << file;
        EXPECT_TRUE(close_to(seen[file].colour_at(48, 24), {126, 128, 128}, 2)) << "file " << file;
    }
}

TEST_P(Render, FileStillMarksTransparencyInEachWay) {
    using namespace std::string_literals;
    work.write("in/0.png", with_colour_key("rgb24", "\0\x40\0\x40\0\x40"s));
    work.write("in/1.png", with_colour_key("gray", "\0\x40"s));
    work.add("in/2.png", two_greys("-frames:v 1", ".png", to_palette));
    work.add("in/3.png", two_greys("-frames:v 1 -pix_fmt ya8", ".png"));
    work.add("in/4.png", two_greys("-frames:v 1 -pix_fmt rgba64be", ".png"));
    work.add("in/5.gif", two_greys("-frames:v 1", ".gif", to_palette));
    work.add("in/6.webp", two_greys("-frames:v 1 -lossless 1", ".webp"));
    work.add("in/7.webp", two_greys("-frames:v 1 -pix_fmt yuva420p", ".webp"));
    work.add("in/8.bmp", two_greys("-frames:v 1 -pix_fmt bgra", ".bmp"));
    work.add("in/9.tiff", two_greys("-frames:v 1 -pix_fmt rgba", ".tiff"));
    expect_left_clear(video_of(over_white), 10);
}

TEST_P(Render, FileMovingMarksTransparencyInEachWay) {
    work.add("in/0.gif", two_greys("-r 30", ".gif", to_palette));
    work.add("in/1.mov", two_greys("-c:v qtrle", ".mov"));
    work.add("in/2.mov", two_greys("-c:v png -pix_fmt rgba", ".mov"));
    work.add("in/3.webm", two_greys("-c:v libvpx -auto-alt-ref 0 -pix_fmt yuva420p", ".webm"));
    work.add("in/4.mkv", two_greys("-c:v libvpx-vp9 -pix_fmt yuva420p", ".mkv"));
    work.add("in/5.mkv", two_greys("-c:v ffv1 -pix_fmt yuva420p", ".mkv"));
    expect_left_clear(video_of(over_white, "fps: 30"), 6);
}

}  // namespace
}  // namespace vidlang::test
