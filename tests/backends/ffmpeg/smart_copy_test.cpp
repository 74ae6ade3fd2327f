#include <gmock/gmock.h>

#include "tests/backends/ffmpeg/grainy_clip.h"
#include "tests/support/closeness.h"
#include "tests/support/stream_facts.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::IsEmpty;
using testing::IsSupersetOf;

class SmartCopy : public testing::Test {
protected:
    /// Renders `edit` of the file to `output`, and checks the frames and their spacing.
    Numbers copied_in(const Path& source, const std::string& edit, const Numbers& wanted,
                      const std::string& output = "o.mp4") {
        work.add("a" + source.extension().string(), source);
        work.render(
            fmt::format(R"(open "a{}" |> {} |> export "{}" {})", source.extension().string(), edit, output, options));
        const DecodedVideo video = watch(work / output);
        EXPECT_EQ(video.numbers(), wanted);
        const std::vector<PacketFacts> packets = video_packets(work / output);
        for (std::size_t i = 0; i < packets.size(); ++i) {
            EXPECT_NEAR(packets[i].time, static_cast<double>(i) / 30, 0.00051) << "frame " << i;
        }
        return copied_frames(video, watch(source));
    }

    WorkFolder work{"ffmpeg"};
    std::string options;
};

TEST_F(SmartCopy, EncodesOnlyAroundTheCutsAndKeepsTheAudioInSync) {
    const Numbers copied = copied_in(grainy_clip(3), "cut 0.3 2.2", counting(9, 57));
    EXPECT_THAT(copied, IsSupersetOf(counting(15, 45)));
    EXPECT_EQ(copied.at(0), 15);
    EXPECT_TRUE(close_to(listen(work / "o.mp4").onsets(), {0.45, 0.95, 1.45}, 0.002));
}

TEST_F(SmartCopy, WorksFromAndIntoMatroska) {
    EXPECT_THAT(copied_in(grainy_clip(3, 0, usual_h264, ".mkv"), "cut 0.3 2.2", counting(9, 57), "o.mkv"),
                IsSupersetOf(counting(15, 45)));
}

TEST_F(SmartCopy, JoinsBFramesToAnEncoderWithout) {
    options = R"(preset: "ultrafast")";
    EXPECT_THAT(copied_in(grainy_clip(3), "fade 0.2", joined({counting(0, 90)})), IsSupersetOf(counting(15, 60)));
}

TEST_F(SmartCopy, NeverStartsAtTheKeyframeOfAnOpenGroup) {
    const Path source = grainy_clip(3, 0, usual_h264 + " -x264-params open-gop=1:b-adapt=0");
    EXPECT_THAT(copied_in(source, "cut 0.3 2.2", counting(9, 57)), IsEmpty());
    EXPECT_THAT(copied_in(source, "cut 0 2.2", counting(0, 66)), IsSupersetOf(counting(0, 60)));
}

TEST_F(SmartCopy, FollowsAnEditList) {
    const Path source = ffmpeg_fixture({"-ss", "0.7", "-i", grainy_clip(3), "-c", "copy"}, ".mp4");
    EXPECT_THAT(copied_in(source, "cut 0 1.5", counting(21, 45)), IsSupersetOf(counting(30, 30)));
}

TEST_F(SmartCopy, EncodesASourceWithARotationFlag) {
    const Path flat = numbered_clip({.filter = "hflip,vflip"});
    work.add("a.mp4", ffmpeg_fixture({"-i", flat, "-c", "copy", "-metadata:s:v", "rotate=180"}, ".mp4"));
    work.render(R"(open "a.mp4" |> export "o.mp4")");
    EXPECT_EQ(watch(work / "o.mp4").numbers(), counting(0, 30));
}

TEST_F(SmartCopy, JoinsSourcesOfDifferentEncodersWhereTheirIdsDiffer) {
    const Path high = work.add("a.mp4", grainy_clip(3));
    const Path own_id = work.add(
        "b.mp4", grainy_clip(1, 100, "-c:v libx264 -profile:v baseline -g 15 -sc_threshold 0 -x264-params sps-id=1"));
    const Path clashing = work.add("c.mp4", grainy_clip(1, 200, "-c:v libx264 -profile:v main -g 15"));
    work.render(R"(open "?.mp4" |> cut 0.2 |> concat |> export "out/o.mp4")");
    const DecodedVideo video = watch(work / "out/o.mp4");
    EXPECT_EQ(video.numbers(), joined({counting(6, 84), counting(106, 24), counting(206, 24)}));
    EXPECT_EQ(copied_frames(video, watch(high)), counting(15, 75));
    EXPECT_EQ(copied_frames(video, watch(own_id)), counting(115, 15));
    EXPECT_THAT(copied_frames(video, watch(clashing)), IsEmpty());
}

TEST_F(SmartCopy, KeepsEveryParameterSetInTheHeaderAlone) {
    copied_in(grainy_clip(3, 0, usual_h264 + " -x264-params repeat-headers=1"), "cut 0.3 2.2", counting(9, 57));
    const std::string trace =
        run(Arguments{"ffmpeg", "-i", work / "o.mp4"} + words("-an -c copy -bsf:v trace_headers -f null -")).err;
    const std::size_t first_packet = trace.find("Packet:");
    EXPECT_THAT(trace.substr(0, first_packet),
                testing::ContainsRegex("Sequence Parameter Set.*Sequence Parameter Set"));
    EXPECT_EQ(trace.find("Parameter Set", first_packet), std::string::npos);
    EXPECT_EQ(facts_of(work / "o.mp4").video.at("codec_tag_string"), "avc1");
}

TEST_F(SmartCopy, ASplicedFileCanBeSplicedAgain) {
    copied_in(grainy_clip(3), "cut 0.3 2.2", counting(9, 57), "first.mp4");
    EXPECT_THAT(copied_in(work / "first.mp4", "cut 0.1 1.5", counting(12, 42)), IsSupersetOf(counting(15, 30)));
}

TEST_F(SmartCopy, AChangeToTheAudioCopiesTheWholePicture) {
    EXPECT_EQ(copied_in(grainy_clip(3), "volume 0.5", counting(0, 90)), counting(0, 90));
    EXPECT_EQ(facts_of(work / "o.mp4").video.at("color_space"), "smpte170m");
}

TEST_F(SmartCopy, UntouchedAudioKeepsItsSamples) {
    copied_in(grainy_clip(3), "cut 0 2 |> hue 20", counting(0, 60));
    const DecodedAudio copied = listen(work / "o.mp4");
    EXPECT_TRUE(close_to(copied.between(0, 2), listen(work / "a.mp4").between(0, 2), 0));
    EXPECT_EQ(facts_of(work / "o.mp4").audio.at("duration"), "2.000000");
}

TEST_F(SmartCopy, CanBeTurnedOff) {
    options = "copy: false";
    EXPECT_THAT(copied_in(grainy_clip(3), "cut 0 1", counting(0, 30)), IsEmpty());
}

TEST_F(SmartCopy, EveryBackEndReadsASplicedFile) {
    copied_in(grainy_clip(3), "remove 0.8 1.2", joined({counting(0, 24), counting(36, 54)}));
    const DecodedVideo spliced = watch(work / "o.mp4");
    for (const std::string& backend : built_backends()) {
        const Outcome outcome =
            work.render(R"(open "o.mp4" |> export "again.mkv" codec: "ffv1")", {"--backend", backend, "-q"});
        EXPECT_EQ(outcome.err, "") << backend;
        EXPECT_TRUE(watch(work / "again.mkv").frames == spliced.frames) << backend;
    }
}

}  // namespace
}  // namespace vidlang::test
