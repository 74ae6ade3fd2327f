#include <gmock/gmock.h>

#include "tests/backends/ffmpeg/grainy_clip.h"
#include "tests/support/stream_facts.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

const std::string open_hevc =
    "-c:v libx265 -preset ultrafast -crf 12 -x265-params log-level=none:keyint=12:min-keyint=12:scenecut=0:bframes=4";
const std::string usual_vp9 = "-c:v libvpx-vp9 -g 12 -keyint_min 12 -crf 12 -b:v 0 -cpu-used 5";
const std::string svt_av1 = "-c:v libsvtav1 -g 12 -crf 12 -preset ";
const std::string aom_av1 = "-c:v libaom-av1 -g 12 -keyint_min 12 -crf 12 -usage realtime -cpu-used 8";

/// 36 grainy frames.
Path coded_clip(const std::string& options, const std::string& extension, int first = 0) {
    return numbered_clip({.seconds = 1.2,
                          .first = first,
                          .audio = "",
                          .filter = "noise=c0s=12:c0f=t",
                          .options = options,
                          .extension = extension});
}

class CodecCopy : public testing::Test {
protected:
    /// Joins frames 4 to 33 of each file, whose numbers start at 0, 100, 200 and so on.
    DecodedVideo spliced(const std::vector<Path>& sources, const std::string& name) {
        std::vector<std::string> pieces;
        Numbers wanted;
        for (const Path& source : sources) {
            pieces.push_back(fmt::format(R"((open "{}" |> cut 4/30 34/30))", source.string()));
            wanted = joined({wanted, counting(static_cast<int>(100 * (pieces.size() - 1)) + 4, 30)});
        }
        output = work / name;
        EXPECT_EQ(work.render(fmt::format(R"([{}] |> concat |> export "{}" codec: "source" preset: "ultrafast")",
                                          fmt::join(pieces, ", "), name),
                              {"-q"})
                      .err,
                  "");
        DecodedVideo video = watch(output);
        EXPECT_EQ(video.numbers(), wanted);
        return video;
    }

    /// Splices, and expects each source to be copied from its second keyframe on.
    void expect_copied(const std::vector<Path>& sources, const std::string& name) {
        const DecodedVideo video = spliced(sources, name);
        int first = 12;
        for (const Path& source : sources) {
            EXPECT_THAT(copied_frames(video, watch(source)), IsSupersetOf(counting(first, 17))) << source;
            first += 100;
        }
        for (const char* fact : {"codec_name", "pix_fmt"}) {
            EXPECT_EQ(facts_of(output).video.at(fact), facts_of(sources[0]).video.at(fact));
        }
    }

    /// Expects GStreamer's elements, which share no code with FFmpeg's decoder, to give the very same frames.
    void expect_alike_in(const std::string& elements) {
        run(Arguments{"gst-launch-1.0", "-q", "filesrc", "location=" + output.string(), "!"} + words(elements) +
            Arguments{"!", "filesink", "location=" + (work / "other.yuv").string()});
        EXPECT_TRUE(work.read("other.yuv") == decoded_by({})) << elements;
    }

    std::string decoded_by(const Arguments& decoder) const {
        return output_of(words("ffmpeg -v error") + decoder + Arguments{"-i", output} +
                         words("-fps_mode passthrough -f rawvideo -"));
    }

    std::string plan_of_last() { return work.vidlang({"dump", "plan", "script.vl", "--no-cache"}).out; }

    WorkFolder work{"ffmpeg"};
    Path output;
};

TEST_F(CodecCopy, HevcWithOpenGroupsFromUnlikeEncodes) {
    expect_copied({coded_clip(open_hevc, ".mp4"), coded_clip(open_hevc + ":bframes=0:ref=1:sao=1", ".ts", 100),
                   coded_clip(open_hevc + ":temporal-layers=1:repeat-headers=1:ref=4:signhide=1", ".mkv", 200)},
                  "o.mp4");
    EXPECT_EQ(facts_of(output).video.at("codec_tag_string"), "hvc1");
    expect_alike_in("qtdemux ! h265parse ! libde265dec max-threads=1");
}

TEST_F(CodecCopy, HevcSeamsTakeTheSourcesBlockSize) {
    expect_copied({coded_clip(open_hevc + ":ctu=64:min-cu-size=8", ".mp4")}, "o.mp4");
    expect_alike_in("qtdemux ! h265parse ! libde265dec max-threads=1");
}

TEST_F(CodecCopy, HevcThatStartsAtAnOpenGroupCanBeSplicedAgain) {
    const Path source = coded_clip(open_hevc, ".mp4");
    work.render(fmt::format(R"(a := open "{}"
        (a |> cut 0.4) .. (a |> cut 0.4 1.1) |> export "b.mp4" codec: "source"
        open "b.mp4" |> cut 0.2 |> export "c.mp4" codec: "source")",
                            source.string()));
    const DecodedVideo video = watch(work / "c.mp4");
    EXPECT_EQ(video.numbers(), joined({counting(18, 18), counting(12, 21)}));
    EXPECT_THAT(copied_frames(video, watch(source)), IsSupersetOf(joined({counting(24, 12), counting(12, 17)})));
}

TEST_F(CodecCopy, HevcInHdrKeepsItsMasteringData) {
    expect_copied(
        {coded_clip(open_hevc +
                        ":slices=2:wpp=1:master-display=G(1,2)B(3,4)R(5,6)WP(7,8)L(40000000,50) -pix_fmt yuv420p10le "
                        "-color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc",
                    ".mov")},
        "o.mov");
    const std::string first_frame =
        output_of(words("ffprobe -v error -show_frames -read_intervals %+#1") + Arguments{output});
    EXPECT_THAT(first_frame, HasSubstr("max_luminance=40000000/10000"));
    EXPECT_THAT(first_frame, HasSubstr("color_transfer=smpte2084"));
}

TEST_F(CodecCopy, HevcLosesItsDolbyVisionUnits) {
    const std::string rpu("\0\0\0\1\x7C\x01Vision", 12);
    std::string stream = read_file(coded_clip(open_hevc + ":bframes=0:aud=1", ".hevc"));
    const std::string delimiter("\0\0\0\1\x46\x01", 6);
    for (std::size_t at = stream.rfind(delimiter); at > 0; at = stream.rfind(delimiter, at - 1)) {
        stream.insert(at, rpu);
    }
    const Path source = ffmpeg_fixture(words("-r 30 -f hevc -i - -c copy"), ".mp4", stream);
    ASSERT_THAT(read_file(source), HasSubstr("Vision"));
    work.render(fmt::format(R"(open "{}" |> export "o.mp4" codec: "source")", source.string()));
    EXPECT_EQ(copied_frames(watch(work / "o.mp4"), watch(coded_clip(open_hevc + ":bframes=0:aud=1", ".hevc"))),
              counting(0, 36));
    EXPECT_THAT(work.read("o.mp4"), Not(HasSubstr("Vision")));
}

TEST_F(CodecCopy, H264InAnyChromaAndDepth) {
    expect_copied({coded_clip(usual_h264 + " -g 12 -pix_fmt yuv422p10le", ".mov")}, "422.mov");
    expect_copied({coded_clip(usual_h264 + " -g 12 -pix_fmt yuv444p", ".mkv")}, "444.mkv");
}

TEST_F(CodecCopy, H264FromTransportStreamsOfTwoEncoders) {
    const Path raw = coded_clip("-pix_fmt yuv420p", ".y4m", 100);
    run(Arguments{"gst-launch-1.0", "-q", "filesrc", "location=" + raw.string()} +
        words("! y4mdec ! openh264enc gop-size=12 rate-control=off scene-change-detection=false ! filesink") +
        Arguments{"location=" + (work / "b.h264").string()});
    const Path other = ffmpeg_fixture(words("-r 30 -f h264 -i - -c copy"), ".ts", work.read("b.h264"));
    expect_copied({coded_clip(usual_h264 + " -g 12 -profile:v baseline -bf 0 -refs 1", ".ts"), other}, "o.mp4");
    expect_alike_in("qtdemux ! h264parse ! openh264dec");
}

TEST_F(CodecCopy, FourFourFourFromAnEarlyX264IsEncoded) {
    work.write("script.vl", fmt::format(R"(open "{}" |> cut 1 |> export "o.mp4" codec: "source")",
                                        packaged_sample("cockatoo.mp4").string()));
    EXPECT_THAT(plan_of_last(), HasSubstr("early x264"));
}

TEST_F(CodecCopy, CopiedFramesStateTheOutputsColour) {
    for (const auto& [options, bare] : {std::pair{usual_h264 + " -g 12", ".h264"}, {open_hevc, ".hevc"}}) {
        const Path source = coded_clip(options, ".mp4");
        work.render(fmt::format(R"(open "{}" |> export "o.mp4" codec: "source")", source.string()));
        EXPECT_EQ(copied_frames(watch(work / "o.mp4"), watch(source)), counting(0, 36));
        const Path stream = ffmpeg_fixture(words("-i - -c copy"), bare, work.read("o.mp4"));
        EXPECT_EQ(facts_of(stream).video.at("color_space"), "smpte170m");
    }
}

TEST_F(CodecCopy, Vp9WithSuperframes) {
    expect_copied({coded_clip(usual_vp9 + " -auto-alt-ref 1 -lag-in-frames 16", ".webm"),
                   coded_clip(usual_vp9 + " -deadline realtime -error-resilient 1", ".mp4", 100)},
                  "o.webm");
    expect_alike_in("matroskademux ! vp9dec");
}

TEST_F(CodecCopy, Av1HasOneSequenceHeader) {
    for (const std::string& options : {svt_av1 + "8", svt_av1 + "10", aom_av1}) {
        SCOPED_TRACE(options);
        expect_copied({coded_clip(options, ".mp4"), coded_clip(options + " -crf 16", ".mkv", 100)}, "o.mp4");
        EXPECT_TRUE(decoded_by(words("-c:v libdav1d")) == decoded_by(words("-c:v libaom-av1")));
        const std::string headers = output_of(Arguments{"ffmpeg", "-i", output} +
                                              words("-c copy -bsf:v filter_units=pass_types=1 -f rawvideo -"));
        const std::string first = headers.substr(0, 2 + headers.at(1));
        EXPECT_GE(headers.size(), 4 * first.size());
        EXPECT_EQ(headers.substr(first.size()) + first, headers);
    }
}

TEST_F(CodecCopy, Av1WithOtherToolsIsEncoded) {
    const Path other = coded_clip(aom_av1, ".mp4", 100);
    const Path longer = coded_clip(svt_av1 + "10", ".mp4");
    const DecodedVideo video = spliced({longer, other}, "o.mp4");
    EXPECT_THAT(copied_frames(video, watch(longer)), IsSupersetOf(counting(12, 17)));
    EXPECT_THAT(copied_frames(video, watch(other)), IsEmpty());
    EXPECT_THAT(plan_of_last(), HasSubstr("other coding tools"));
}

TEST_F(CodecCopy, Av1ThatNoEncoderMatchesIsCopiedOnlyWhole) {
    const Path grain = coded_clip(svt_av1 + "10 -svtav1-params film-grain=8", ".mp4");
    EXPECT_THAT(copied_frames(spliced({grain}, "o.mp4"), watch(grain)), IsEmpty());
    EXPECT_THAT(plan_of_last(), HasSubstr("no encoder"));
    work.render(fmt::format(R"(open "{}" |> export "o.mp4" codec: "source")", grain.string()));
    EXPECT_EQ(copied_frames(watch(output), watch(grain)), counting(0, 36));
}

TEST_F(CodecCopy, IntraCodecsAreCopiedFromAnyFrameAndKeepTheirProfile) {
    for (const std::string options : {"-c:v prores_aw -profile:v 1", "-c:v prores_ks -profile:v 4 -pix_fmt yuv444p10le",
                                      "-c:v dnxhd -profile:v dnxhr_sq -pix_fmt yuv422p -colorspace bt709"}) {
        SCOPED_TRACE(options);
        const Path source = numbered_clip({.seconds = 0.2,
                                           .width = 256,
                                           .height = 144,
                                           .audio = "",
                                           .filter = "noise=c0s=12:c0f=t",
                                           .options = options,
                                           .extension = ".mov"});
        work.render(fmt::format(R"(a := open "{}" |> cut 1/30
            (a |> cut 0 1/30) .. (a |> cut 1/30 2/30 |> brightness 0.9) .. (a |> cut 2/30) |> export "o.mov" codec: "source")",
                                source.string()));
        const DecodedVideo video = watch(work / "o.mov");
        EXPECT_EQ(video.numbers(), counting(1, 5));
        EXPECT_EQ(copied_frames(video, watch(source)), (Numbers{1, 3, 4, 5}));
        EXPECT_EQ(facts_of(work / "o.mov").video.at("profile"), facts_of(source).video.at("profile"));
    }
}

TEST_F(CodecCopy, ProresKeepsItsDefaultProfileUnlessTheSourcesIsAskedFor) {
    work.render(fmt::format(R"(open "{}" |> cut 0 0.1 |> export "o.mov" codec: "prores")",
                            coded_clip("-c:v prores_aw -profile:v 1", ".mov").string()));
    EXPECT_EQ(facts_of(work / "o.mov").video.at("profile"), "HQ");
}

TEST_F(CodecCopy, AVariableRateKeepsItsTimestamps) {
    // Frames 14 to 19 come twice as fast, and frame 25 lasts for four.
    const auto start_of = [](int n) { return (n - std::clamp(n - 14, 0, 6) / 2.0 + (n > 25 ? 3 : 0)) / 30; };
    const Path source =
        numbered_clip({.seconds = 1.2,
                       .audio = "",
                       .filter = "noise=c0s=12:c0f=t,settb=1/600,setpts=20*(N-clip(N-14\\,0\\,6)/2+3*gt(N\\,25))",
                       .options = usual_h264 + " -g 12 -fps_mode passthrough -enc_time_base 1/600"});
    for (const std::string name : {"o.mp4", "o.mkv"}) {
        work.render(fmt::format(R"(open "{}" |> cut 0.11 |> export "{}" codec: "source")", source.string(), name));
        const DecodedVideo video = watch(work / name);
        ASSERT_EQ(video.numbers(), counting(3, 33));
        EXPECT_EQ(copied_frames(video, watch(source)), counting(12, 24));
        const std::vector<PacketFacts> packets = video_packets(work / name);
        for (int n = 4; n < 36; ++n) {
            EXPECT_NEAR(packets.at(n - 3).time, start_of(n) - 0.11, 0.5 / 30) << name << " frame " << n;
        }
    }
    work.render(fmt::format(R"(open "{}" |> export "even.mp4" codec: "source" fps: 30)", source.string()));
    EXPECT_EQ(facts_of(work / "even.mp4").video.at("avg_frame_rate"), "30/1");
    EXPECT_EQ(watch(work / "even.mp4").count(), 36);
}

TEST_F(CodecCopy, ANotePointsToTheSourceCodecWhereItWouldCopyOverFiveSeconds) {
    work.add("a.mp4",
             numbered_clip({.seconds = 8, .rate = "5", .audio = "", .options = open_hevc + ":keyint=5:min-keyint=5"}));
    const auto said = [&](const std::string& edit, const std::string& options = "") {
        return work.render(fmt::format(R"(open "a.mp4" |> {} |> export "o.mp4" preset: "ultrafast" {})", edit, options))
            .err;
    };
    EXPECT_THAT(said("cut 0.4"), HasSubstr(R"(`codec: "source"` would copy 7 s)"));
    EXPECT_THAT(said("cut 4"), Not(HasSubstr("source")));
    EXPECT_THAT(said("hue 9"), Not(HasSubstr("source")));
    EXPECT_THAT(said("cut 0.4", R"(codec: "h264")"), Not(HasSubstr("source")));
}

}  // namespace
}  // namespace vidlang::test
