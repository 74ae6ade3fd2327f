#include <cmath>

#include <gmock/gmock.h>

#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

/// The power of what is left of a range when the source is taken from it.
double error_power(const DecodedAudio& heard, const DecodedAudio& source, std::int64_t first, int count) {
    double sum = 0;
    for (std::int64_t at = first; at < first + count; ++at) {
        sum += std::pow(heard.channels[0].at(at) - source.channels[0].at(at % source.samples()), 2);
    }
    return sum / count;
}

class AudioChunks : public testing::Test {
protected:
    AudioChunks() {
        work.add("a.wav", audio_clip({.audio = sine(220) + "+" + sine(1330, 0.1) + "+0.02*(random(0)-0.5)"}));
    }

    /// Expects no frame around the seam to be further from the source than the frames elsewhere are.
    void expect_seamless(const std::string& name, const std::string& options, int frame) const {
        const std::int64_t seam = std::int64_t{1024} * frame;
        const std::string script = fmt::format(R"(open "a.wav" |> loop {} |> export "{}" declick: 0 {})",
                                               seam * 3 / 2 / 48'000 + 1, name, options);
        ASSERT_THAT(work.vidlang({"dump", "plan", "-e", script}).out, HasSubstr(fmt::format("samples [{}, ", seam)));
        work.render(script);
        const DecodedAudio heard = listen(work / name);
        const DecodedAudio source = listen(work / "a.wav");
        double at_seam = 0;
        double elsewhere = 0;
        for (std::int64_t n = -100; n < 100; ++n) {
            double& worst = std::abs(n) <= 3 ? at_seam : elsewhere;
            worst = std::max(worst, error_power(heard, source, seam + n * frame, frame));
        }
        EXPECT_LT(elsewhere, 2e-4);
        EXPECT_LT(at_seam, 1.25 * elsewhere);
    }

    WorkFolder work{"ffmpeg"};
};

TEST_F(AudioChunks, AacHasNoSeam) {
    expect_seamless("o.m4a", "", 1024);
}

TEST_F(AudioChunks, OpusHasNoSeam) {
    expect_seamless("o.opus", "", 960);
}

TEST_F(AudioChunks, Ac3HasNoSeam) {
    expect_seamless("o.m4a", R"(audio_codec: "ac3")", 1536);
}

TEST_F(AudioChunks, NoneStartsInARecordingWhoseStampsWaver) {
    const auto plan_of = [&](const std::string& options, const std::string& extension) {
        work.add("b" + extension, audio_clip({.seconds = 5, .options = options, .extension = extension}));
        return work.vidlang({"dump", "plan", "-e", fmt::format(R"(open "b{}" |> loop 7 |> export "o.m4a")", extension)})
            .out;
    };
    EXPECT_THAT(plan_of("-bsf:a setts=ts=TS+gt(N\\,20)*300", ".mp4"), testing::Not(HasSubstr("audio samples")));
    for (const char* extension : {".m4a", ".mp3", ".ts", ".webm", ".ac3"}) {
        EXPECT_THAT(plan_of("", extension), HasSubstr("audio samples")) << extension;
    }
}

TEST_F(AudioChunks, ShardsShareThemAndNothingChangesTheFile) {
    const std::string script = R"(tone 440 33 |> volume [[25, 1], [25, 5]] |> export "o.m4a" bitrate: 24 declick: 0)";
    work.render(script, words("--shard 2/2"));
    const std::string plan = work.vidlang({"dump", "plan", "-e", script}).out;
    EXPECT_THAT(plan, HasSubstr("encode audio samples [0, 1048576)"));
    EXPECT_THAT(plan, HasSubstr("reuse audio samples [1048576, 1584000)"));
    EXPECT_THAT(work.render(script, words("--jobs 2")).err, HasSubstr("clips, first at 25 s"));
    const std::string assembled = work.read("o.m4a");
    work.render(script, words("--jobs 1 --no-cache"));
    EXPECT_TRUE(assembled == work.read("o.m4a"));
}

}  // namespace
}  // namespace vidlang::test
