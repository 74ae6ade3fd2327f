#include "tests/backends/services/images/image_suite.h"

namespace vidlang::test {
namespace {

/// Twenty numbered frames, ten a second.
Path numbered_webp() {
    return numbered_clip(
        {.seconds = 2, .rate = "10", .audio = "", .options = "-c:v libwebp_anim -lossless 1", .extension = ".webp"});
}

/// Three frames whose top left quarter is red, green and blue, and whose rest is transparent.
void write_three_frames(const WorkFolder& work) {
    work.write("0.png", png_file(marked({255, 0, 0, 255}, {0, 0, 0, 0})));
    work.write("1.png", png_file(marked({0, 255, 0, 255}, {0, 0, 0, 0})));
    work.write("2.png", png_file(marked({0, 0, 255, 255}, {0, 0, 0, 0})));
}

/// The strongest channel in the top left quarter of each frame: "rrgb".
std::string hues_of(const DecodedVideo& video) {
    std::string hues;
    for (const Frame& frame : video.frames) {
        const Colour colour = frame.colour_at(16, 8);
        hues += "rgb"[std::max_element(colour.begin(), colour.end()) - colour.begin()];
    }
    return hues;
}

TEST_P(Images, AnAnimatedWebpIsCutReversedAndSpedUp) {
    work.add("a.webp", numbered_webp());
    const DecodedVideo seen = played(R"(a := open "a.webp"
                                        (a |> cut 1.2 1.5) .. (a |> reverse) .. (a |> speed 2) .. a)");
    EXPECT_EQ(seen.numbers(), joined({counting(12, 3), counting(19, 20, -1), counting(0, 10, 2), counting(0, 20)}));
}

TEST_P(Images, AnAnimationKeepsItsFrameTimesAndAlpha) {
    write_three_frames(work);
    output_of(words("img2webp -d 100 0.png -d 300 1.png -d 500 2.png -o a.webp"), work.prepared());
    output_of(words("avifenc -s 10 -l --timescale 10 --duration 1 0.png --duration 3 1.png --duration 5 2.png a.avif"),
              work.prepared());
    for (const char* name : {"a.webp", "a.avif"}) {
        SCOPED_TRACE(name);
        EXPECT_EQ(hues_of(played(fmt::format("open \"{}\"", name), "fps: 10")), "rgggbbbbb");
        const DecodedVideo over =
            played(fmt::format(R"(color "white" 0.9 |> resize 64 32 |> overlay (open "{}"))", name), "fps: 10");
        EXPECT_TRUE(close_to(over[2].colour_at(16, 8), {0, 255, 0}, 3));
        EXPECT_TRUE(close_to(over[2].colour_at(48, 24), {255, 255, 255}, 3));
    }
}

}  // namespace
}  // namespace vidlang::test
