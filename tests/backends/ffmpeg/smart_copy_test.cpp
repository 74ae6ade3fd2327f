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

TEST_F(SmartCopy, LeavesAllButTheSecondsUnderASlidingOverlay) {
    const std::string lower_third =
        R"(overlay (text "Hi" length: 5) x: [[0, -20], [1, 4, "ease-out"]] place: "bottom" at: 7 clock: "top")";
    EXPECT_EQ(copied_in(grainy_clip(3), "loop 6 |> " + lower_third,
                        joined({counting(0, 90), counting(0, 90), counting(0, 90), counting(0, 90), counting(0, 90),
                                counting(0, 90)}))
                  .size(),
              13U * 30);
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

TEST_F(SmartCopy, UnderTheSourceCodecOnlyTheChangedPartOfAPhoneClipIsEncoded) {
    const Path flat =
        numbered_clip({.seconds = 2,
                       .filter = "noise=c0s=12:c0f=t,transpose=clock,scale=out_range=pc,format=yuvj420p",
                       .options = usual_h264 + " -colorspace bt470bg -color_primaries smpte432 -color_trc bt709"});
    const Path source = ffmpeg_fixture({"-i", flat, "-c", "copy", "-metadata:s:v", "rotate=90"}, ".mp4");
    options = R"(codec: "source")";
    EXPECT_EQ(
        copied_in(source, R"(overlay (color "white" 0.5 |> resize 8 8) place: "bottom-left" at: 0.5)", counting(0, 60)),
        joined({counting(0, 15), counting(30, 30)}));
}

TEST_F(SmartCopy, UnderTheSourceCodecTenBitsAreCopied) {
    options = R"(codec: "source")";
    EXPECT_EQ(copied_in(grainy_clip(1, 0, usual_h264 + " -pix_fmt yuv420p10le"), "cut 0.2", counting(6, 24)),
              counting(15, 15));
}

TEST_F(SmartCopy, EncodesAStreamWhosePixelShapeTheContainerCorrects) {
    const Path wide =
        numbered_clip({.filter = "noise=c0s=12:c0f=t,setsar=4/3", .options = usual_h264 + " -x264-params cqm=jvt"});
    const Path source = ffmpeg_fixture({"-i", wide, "-c", "copy", "-aspect", "16:9"}, ".mp4");
    EXPECT_THAT(copied_in(source, "cut 0", counting(0, 30)), IsEmpty());
}

TEST_F(SmartCopy, ATruncatedPacketIsEncodedAndReported) {
    std::string bytes = read_file(grainy_clip(1));
    const auto last_keyframe = words(run(words("ffprobe -v error -select_streams v -of default=nw=1:nk=1 -show_entries "
                                               "packet=size,pos -read_intervals 0.6%+#1") +
                                         Arguments{grainy_clip(1)})
                                         .out);
    const std::size_t size = std::stoul(last_keyframe.at(0));
    bytes.replace(std::stoul(last_keyframe.at(1)) + size / 2, size - size / 2, size - size / 2, '\0');
    work.write("a.mp4", bytes);
    EXPECT_THAT(work.render(R"(open "a.mp4" |> export "o.mp4")").err, testing::HasSubstr("is damaged at 0.5 s"));
    EXPECT_EQ(watch(work / "o.mp4").count(), 30);
}

TEST_F(SmartCopy, OpenH264ShowsEveryFrameOfASplice) {
    const std::map<std::string, std::string> presets{{"-profile:v baseline -bf 0", "medium"},
                                                     {"-profile:v main -bf 0 -refs 1", "medium"},
                                                     {"-bf 0 -refs 5", "ultrafast"},
                                                     {"-bf 1 -refs 2", "slow"},
                                                     {"-bf 2", "ultrafast"},
                                                     {"-bf 3", "veryfast"}};
    for (const auto& [source, preset] : presets) {
        SCOPED_TRACE(source);
        options = fmt::format("preset: \"{}\"", preset);
        const Path clip =
            grainy_clip(2, 0, "-c:v libx264 -crf 10 -g 15 -sc_threshold 0 -x264-params b-adapt=0 " + source);
        const Numbers wanted = joined({counting(6, 27), counting(39, 21)});
        EXPECT_THAT(copied_in(clip, "cut 0.2 |> remove 0.9 1.1", wanted), IsSupersetOf(counting(45, 15)));
        run(words("gst-launch-1.0 -q filesrc") + Arguments{"location=" + (work / "o.mp4").string()} +
            words("! qtdemux ! h264parse ! openh264dec ! y4menc ! filesink") +
            Arguments{"location=" + (work / "o.y4m").string()});
        // With B-frames it misorders short GOPs, in files that were never spliced too.
        const Numbers shown = watch(work / "o.y4m").numbers();
        EXPECT_EQ(shown.size(), wanted.size());
        if (source.find("-bf 0") != std::string::npos) {
            EXPECT_EQ(shown, wanted);
        }
    }
}

TEST_F(SmartCopy, JoinsSourcesThatBufferAlikeWhateverTheirIds) {
    const Path high = work.add("a.mp4", grainy_clip(3));
    const Path own_id = work.add(
        "b.mp4", grainy_clip(1, 100, "-c:v libx264 -profile:v main -g 15 -sc_threshold 0 -x264-params sps-id=1"));
    const Path clashing = work.add("c.mp4", grainy_clip(1, 200, "-c:v libx264 -profile:v main -g 15 -sc_threshold 0"));
    const Path unlike =
        work.add("d.mp4", grainy_clip(1, 300, "-c:v libx264 -profile:v baseline -g 15 -x264-params sps-id=2"));
    work.render(R"(open "?.mp4" |> cut 0.2 |> concat |> export "out/o.mp4")");
    const DecodedVideo video = watch(work / "out/o.mp4");
    EXPECT_EQ(video.numbers(), joined({counting(6, 84), counting(106, 24), counting(206, 24), counting(306, 24)}));
    EXPECT_EQ(copied_frames(video, watch(high)), counting(15, 75));
    EXPECT_EQ(copied_frames(video, watch(own_id)), counting(115, 15));
    EXPECT_EQ(copied_frames(video, watch(clashing)), counting(215, 15));
    EXPECT_THAT(copied_frames(video, watch(unlike)), IsEmpty());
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
