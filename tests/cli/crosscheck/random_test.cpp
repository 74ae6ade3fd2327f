#include <cstdlib>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/cli/crosscheck/in_process_crosscheck.h"
#include "tests/cli/crosscheck/random_script.h"
#include "tests/support/fixtures.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

/// Rising tones. Unlike a steady one, they show a shift in time, and never cancel a copy of themselves for long.
std::string glides(int hertz) {
    return fmt::format("0.1*sin(2*PI*t*({}+170*t))+0.08*sin(2*PI*t*({}+410*t))+0.06*sin(2*PI*t*({}+730*t))", hertz,
                       hertz * 2.3, hertz * 4.1);
}

SampleFiles random_sample_files() {
    const auto clip = [](ClipSpec spec, Seconds length) {
        spec.seconds = length.to_double();
        return SampleFiles::Clip{numbered_clip(spec), length};
    };
    return {
        .clips = {clip({.width = 96, .height = 54, .audio = glides(220) + '|' + glides(310)}, {3, 2}),
                  clip({.first = 500,
                        .rate = "25",
                        .width = 64,
                        .height = 48,
                        .colour = {150, 170, 90},
                        .audio = glides(270),
                        .sample_rate = 44'100},
                       {6, 5}),
                  clip({.first = 1000,
                        .rate = "30000/1001",
                        .width = 48,
                        .height = 80,
                        .colour = {80, 110, 100},
                        .audio = glides(350),
                        .sample_rate = 32'000,
                        .options = usual_h264 + " -c:a pcm_s16le",
                        .extension = ".mov"},
                       {1001, 1000}),
                  clip({.first = 1500, .rate = "50", .width = 112, .height = 48, .audio = "", .extension = ".mkv"}, 1)},
        .still = still_image("smptebars=s=70x50"),
        .subtitles = ffmpeg_fixture(words("-f srt -i -"), ".srt", "1\n00:00:00,150 --> 00:00:00,450\nHello\n"),
        .styled_subtitles = ffmpeg_fixture(
            words("-f ass -i - -c copy"), ".ass",
            "[Script Info]\nPlayResX: 96\nPlayResY: 54\n[V4+ Styles]\nFormat: Name, Fontsize, PrimaryColour, Outline\n"
            "Style: Default,18,&H00FFFF,1\n[Events]\n"
            "Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"
            "Dialogue: 0,0:00:00.10,0:00:00.40,Default,,0,0,0,,{\\an8}Still\n"
            "Dialogue: 0,0:00:00.30,0:00:00.90,Default,,0,0,0,,{\\fad(200,0)\\move(9,40,50,50)}Go\n"),
        .lut = repository_path("tests/fuzz/data/seeds/warm.cube"),
    };
}

/// VIDLANG_SEEDS names others, such as "1-1000" or "17 204".
std::vector<unsigned> chosen_seeds() {
    const char* chosen = std::getenv("VIDLANG_SEEDS");
    std::vector<unsigned> seeds;
    for (const std::string& range : words(chosen != nullptr ? chosen : "1-36")) {
        const unsigned long last = std::stoul(range.substr(range.find('-') + 1));
        for (unsigned seed = std::stoul(range); seed <= last; ++seed) {
            seeds.push_back(seed);
        }
    }
    return seeds;
}

TEST(RandomScripts, RenderAlikeOnBothBackEnds) {
    InProcessCrosscheck checker;
    const SampleFiles sample_files = random_sample_files();
    for (const unsigned seed : chosen_seeds()) {
        const std::string script = random_script(seed, sample_files);
        try {
            const InProcessCrosscheck::Result result =
                checker.compare(script, {checker.candidate("ffmpeg"), checker.candidate("gst")});
            fmt::print("seed {}\n{}", seed, result.tables);
            EXPECT_TRUE(result.disagreements.empty() && result.tables.find("refused") == std::string::npos)
                << "seed " << seed << ":\n"
                << script << result.tables;
        } catch (const std::exception& error) {
            ADD_FAILURE() << "seed " << seed << ":\n" << script << error.what();
        }
    }
}

}  // namespace
}  // namespace vidlang::test
