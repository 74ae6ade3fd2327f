#include <gmock/gmock.h>

#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/stream_facts.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

class AudioCopy : public testing::Test {
protected:
    void given(const std::string& options, const std::string& extension) {
        source_ = "a" + extension;
        work.add(source_, numbered_clip({.seconds = 2,
                                         .audio = "0.3*sin(2*PI*t*(200+300*t))",
                                         .options = usual_h264 + " " + options,
                                         .extension = extension}));
    }
    std::string script(const std::string& edit, const std::string& output, const std::string& options) const {
        return fmt::format(R"(open "{}" |> {} |> export "{}" {})", source_, edit, output, options);
    }
    std::string schedule(const std::string& edit, const std::string& output, const std::string& options = {}) const {
        return work.vidlang({"dump", "plan", "-e", script(edit, output, options)}).out;
    }
    /// Expects the range to be copied, and to play as the source decodes, here and on every back end.
    void expect_copied(double from, double to, const std::string& output, const std::string& options = {}) const {
        const std::string edit = fmt::format("cut {} {}", from, to);
        EXPECT_THAT(schedule(edit, output, options), HasSubstr("the audio is unchanged"));
        work.render(script(edit, output, options) + "\n" + script(edit, "wanted.wav", ""));
        const DecodedAudio wanted = listen(work / "wanted.wav");
        const double length = wanted.seconds();
        EXPECT_TRUE(
            close_to(listen(work / output).between(settling, length), wanted.between(settling, length), 0.0002));
        for (const std::string& backend : built_backends()) {
            work.render(fmt::format(R"(open "{}" |> export "again.wav")", output), {"--backend", backend});
            const DecodedAudio again = listen(work / "again.wav");
            EXPECT_TRUE(close_to(again.between(settling, length), wanted.between(settling, length), 0.0002)) << backend;
        }
    }

    WorkFolder work{"ffmpeg"};
    double settling = 0;
    /// Decoders fill such bands with noise of their own.
    const std::string plain_aac = "-c:a aac -aac_pns 0";

private:
    std::string source_;
};

TEST_F(AudioCopy, ATrimIsCopiedBehindAnEditList) {
    given(plain_aac, ".mp4");
    expect_copied(0.737, 1.737, "o.mp4", "crf: 30");
    EXPECT_EQ(facts_of(work / "o.mp4").audio.at("duration"), "1.000000");
    expect_copied(0.01, 0.51, "o.m4a");
    EXPECT_EQ(facts_of(work / "o.m4a").audio.at("duration"), "0.500000");
}

TEST_F(AudioCopy, WorksFromMatroska) {
    given(plain_aac, ".mkv");
    expect_copied(1.237, 1.737, "o.mov");
}

TEST_F(AudioCopy, WorksFromATransportStream) {
    given(plain_aac, ".ts");
    expect_copied(1.237, 1.737, "o.mp4");
}

TEST_F(AudioCopy, PlaysOnThroughStampsThatWaver) {
    given(plain_aac + " -bsf:a setts=ts=TS+gt(N\\,40)*300", ".mp4");
    expect_copied(0.5, 1.5, "o.mp4");
}

TEST_F(AudioCopy, WorksForAc3) {
    given("-c:a ac3", ".mp4");
    expect_copied(1.237, 1.737, "o.mp4", R"(codec: "source")");
}

TEST_F(AudioCopy, IntoMatroskaNeedsAPacketToStartOnTheCut) {
    given(plain_aac, ".mp4");
    settling = 0.022;
    expect_copied(0.64, 1.64, "o.mkv", R"(codec: "source")");
    EXPECT_THAT(schedule("cut 0.65", "o.mkv", R"(codec: "source")"), HasSubstr("do not line up"));
}

TEST_F(AudioCopy, OpusIsCopiedFromItsStart) {
    work.render(R"(tone 440 2 |> export "b.webm")");
    const std::string trim = R"(open "b.webm" |> cut 0 1.234 |> export "o.mkv")";
    EXPECT_THAT(work.vidlang({"dump", "plan", "-e", trim}).out, HasSubstr("the audio is unchanged"));
    work.render(trim);
    EXPECT_TRUE(close_to(listen(work / "o.mkv").channels[0], listen(work / "b.webm").between(0, 1.234), 0));
}

TEST_F(AudioCopy, EachObstacleHasItsReason) {
    given(plain_aac, ".mp4");
    EXPECT_THAT(schedule("cut 1", "o.mp4", "audio_bitrate: 64"), HasSubstr("`audio_bitrate:` is set"));
    EXPECT_THAT(schedule("cut 1", "o.mp4", "channels: 2"), HasSubstr("another format"));
    EXPECT_THAT(schedule("cut 1", "o.mkv"), HasSubstr("another codec"));
    EXPECT_THAT(schedule("remove 1 1.5", "o.mp4"), HasSubstr("the audio is edited"));
}

TEST_F(AudioCopy, ALostBlockIsNotCopied) {
    std::string bytes = read_file(audio_clip({.seconds = 2, .extension = ".m4a"}));
    bytes.replace(bytes.size() / 2, 1024, 1024, '\0');
    work.write("b.m4a", bytes);
    EXPECT_THAT(work.render(R"(open "b.m4a" |> cut 0.1 |> export "o.m4a")").err, HasSubstr("damaged"));
}

}  // namespace
}  // namespace vidlang::test
