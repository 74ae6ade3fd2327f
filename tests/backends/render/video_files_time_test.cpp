#include <array>

#include "tests/backends/render/render_suite.h"
#include "tests/backends/render/video_files_boxes.h"

namespace vidlang::test {
namespace {

const std::string mpeg2_with_b_frames = "-c:v mpeg2video -q:v 2 -bf 2 -g 12";

/// `ordinary_clip` as two files end to end, whose clocks start at these times.
std::string in_two_parts(const std::string& options, const std::string& extension, int first_clock, int second_clock) {
    const auto part = [&](int first, int clock) {
        return read_file(numbered_clip({.first = first,
                                        .audio = pips(),
                                        .options = fmt::format("{} -output_ts_offset {}", options, clock),
                                        .extension = extension}));
    };
    return part(0, first_clock) + part(30, second_clock);
}

/// Flags 24 frames a second of MPEG-2 to last three and two fields in turn, as a film on an NTSC disc does.
std::string with_pulldown(std::string stream) {
    const std::string start_code("\0\0\1", 3);
    int pictures = 0;
    int group = 0;
    int shown = 0;
    for (std::size_t at = stream.find(start_code); at != std::string::npos; at = stream.find(start_code, at + 3)) {
        const auto byte = [&](std::size_t n) { return static_cast<std::uint8_t>(stream[at + n]); };
        const auto set = [&](std::size_t n, int mask, int bits) {
            stream[at + n] = static_cast<char>((byte(n) & ~mask) | bits);
        };
        const int extension = byte(3) == 0xB5 ? byte(4) >> 4 : 0;
        if (byte(3) == 0xB3) {
            set(7, 0x0F, 4);  // 29.97 frames a second.
        } else if (byte(3) == 0xB8) {
            group = pictures;
        } else if (byte(3) == 0) {
            shown = group + (byte(4) << 2 | byte(5) >> 6);
            ++pictures;
        } else if (extension == 1) {
            set(5, 0x08, 0);  // Not a progressive sequence.
        } else if (extension == 8) {
            set(7, 0x82, std::array{0x82, 0x00, 0x02, 0x80}[shown % 4]);  // Top field first, and repeat it.
        }
    }
    return stream;
}

/// One track from two MP4s of 30 frames without B-frames, each with its own sample description. As `qtmux` does,
/// it changes over one frame early.
std::string joined_with_two_descriptions(const std::string& first, const std::string& second) {
    const auto content = [](const std::string& mp4, const char* type, std::size_t skip) {
        const std::size_t at = mp4.rfind(type) - 4;
        return mp4.substr(at + 8 + skip, box_size(mp4, at) - 8 - skip);
    };
    const auto table = [&](const char* type, const std::vector<std::int64_t>& head) {
        const std::size_t skip = 4 * head.size();
        const std::string entries = content(first, type, skip) + content(second, type, skip);
        const std::string box = box_of(type, head) + entries;
        return big_endian(box.size()) + box.substr(4);
    };
    const std::string more = content(second, "mdat", 0);
    const auto begin = static_cast<std::int64_t>(first.find("mdat") + 4);
    const std::int64_t end = begin + std::ssize(content(first, "mdat", 0));
    const std::string sizes = content(first, "stsz", 0);
    const auto last_bytes = static_cast<std::int64_t>(box_size(sizes, sizes.size() - 4));
    const std::string tables = table("stsd", {0, 2}) + box_of("stts", {0, 1, 60, 512}) +
                               box_of("stss", {0, 4, 1, 16, 31, 46}) + box_of("stsc", {0, 2, 1, 29, 1, 2, 31, 2}) +
                               table("stsz", {0, 0, 60}) + box_of("stco", {0, 2, begin, end - last_bytes});
    std::string mp4 =
        with_box(first, {"trak", "mdia", "minf", "stbl"}, big_endian(8 + tables.size()) + "stbl" + tables);
    mp4 = with_box(mp4, {"trak", "edts"}, "");
    mp4.replace(mp4.rfind("mdhd") + 20, 4, big_endian(std::uint64_t{60} * 512));
    return mp4.insert(end, more).replace(begin - 8, 4, big_endian(8 + end - begin + more.size()));
}

TEST_P(Render, FileTransportStreamWhoseClockRestarts) {
    expect_ordinary(work.write("in.ts", in_two_parts(usual_h264 + " -c:a aac", ".ts", 0, 0)));
}

TEST_P(Render, FileBluRayStreamWhoseClockJumpsAhead) {
    expect_ordinary(work.write("in.m2ts", in_two_parts(usual_h264 + " -c:a ac3", ".m2ts", 0, 40)));
}

TEST_P(Render, FileProgramStreamWhoseClockGoesBack) {
    expect_ordinary(work.write("in.vob", in_two_parts(mpeg2_with_b_frames + " -c:a ac3", ".vob", 500, 0)));
}

TEST_P(Render, FileWhoseClockJumpsWithinAGroupOfPictures) {
    expect_ordinary(
        ordinary_clip({.filter = "setpts=PTS+gte(N\\,35)*40/TB",
                       .options = usual_h264 + " -fps_mode passthrough -c:a aac -af asetpts=PTS+gte(T\\,1.16)*40/TB",
                       .extension = ".ts"}));
}

TEST_P(Render, FileWhoseVideoAlonePausesKeepsItsTime) {
    given("a", numbered_clip({.audio = pips(),
                              .audio_seconds = 13,
                              .filter = "setpts=PTS+gte(N\\,15)*12/TB",
                              .options = usual_h264 + " -bf 0 -fps_mode passthrough -c:a aac -muxrate 500k",
                              .extension = ".ts"}));
    EXPECT_EQ(video_of("a |> cut 12.4 12.7").numbers(), joined({repeated(14, 3), counting(15, 6)}));
}

TEST_P(Render, FileTooLargeToReadWholeHasItsClockJumpsFound) {
    // Stuffing makes each part 16 MB.
    const std::string parts = in_two_parts(usual_h264 + " -c:a aac -muxrate 128M", ".ts", 0, 0);
    given_bytes("a", ".ts", parts + parts);
    EXPECT_EQ(video_of("a |> cut 0.9").numbers(), joined({counting(27, 33), counting(0, 60)}));
}

TEST_P(Render, FileAtAHighNtscRateKeepsIt) {
    for (const std::string rate : {"48000/1001", "120000/1001", "240000/1001"}) {
        given("a" + rate.substr(0, 2),
              numbered_clip(
                  {.seconds = 0.25, .rate = rate, .audio = "", .options = fmt::format("{} -r {}", usual_h264, rate)}));
    }
    const std::vector<Path> files = exported({"a48", "a12", "a24"}, ".mp4", "copy: false");
    EXPECT_EQ(facts_of(files[0]).video["avg_frame_rate"], "48000/1001");
    EXPECT_EQ(facts_of(files[1]).video["avg_frame_rate"], "120000/1001");
    EXPECT_EQ(facts_of(files[2]).video["avg_frame_rate"], "240000/1001");
}

TEST_P(Render, FileSoftTelecinedHasTheFilmsRate) {
    const std::string stream = with_pulldown(read_file(numbered_clip({.seconds = 3,
                                                                      .rate = "24000/1001",
                                                                      .audio = "",
                                                                      .filter = "noise=alls=20:allf=t",
                                                                      .options = mpeg2_with_b_frames,
                                                                      .extension = ".m2v"})));
    Edits edits;
    for (const std::string name : {"vob", "ts", "mkv"}) {
        given(name, ffmpeg_fixture(words("-fflags +genpts -f mpegvideo -i - -c copy"), "." + name, stream));
        edits.push_back(fmt::format("({0} |> cut 2.002 2.5025) .. {0}", name));
    }
    for (const DecodedVideo& seen : videos_of(edits)) {
        EXPECT_EQ(seen.numbers(), joined({counting(48, 12), counting(0, 72)}));
    }
}

TEST_P(Render, FileWithALongLastFrame) {
    const auto held = [](const std::string& extension) {
        const Path even = numbered_clip({.rate = "10", .audio = "", .options = "-c:v libx264 -bf 0"});
        return ffmpeg_fixture({"-i", even, "-c", "copy", "-bsf:v", "setts=duration='if(eq(N,9),1/TB,DURATION)'"},
                              extension);
    };
    given("gif", numbered_clip({.rate = "10", .audio = "", .options = "-final_delay 100", .extension = ".gif"}));
    given("mp4", held(".mp4"));
    for (const DecodedVideo& seen : videos_of({"gif", "mp4"})) {
        EXPECT_EQ(seen.numbers(), joined({counting(0, 9), repeated(9, 10)}));
    }
}

TEST_P(Render, FileAviWithBFramesInMpeg4) {
    expect_ordinary(ordinary_clip({.options = "-c:v mpeg4 -q:v 2 -bf 2 -g 12 -c:a pcm_s16le", .extension = ".avi"}));
}

TEST_P(Render, FileAviWithBFramesInMpeg2) {
    expect_ordinary(ordinary_clip({.options = mpeg2_with_b_frames + " -c:a pcm_s16le", .extension = ".avi"}));
}

TEST_P(Render, FileAviWithTwoTicksAFrame) {
    expect_ordinary(ffmpeg_fixture(
        Arguments{"-i", ordinary_clip({})} + words("-c:v copy -bsf:v h264_mp4toannexb -c:a pcm_s16le"), ".avi"));
}

TEST_P(Render, FileMp4WithBFramesAndNoEditListKeepsItsLastFrames) {
    given("a", numbered_clip({.audio = "", .options = usual_h264 + " -use_editlist 0"}));
    EXPECT_EQ(video_of("a").numbers(), counting(0, 30));
}

TEST_P(Render, FileMovWithSeveralEdits) {
    const Path whole = numbered_clip(
        {.seconds = 3, .audio = "", .options = usual_h264 + " -video_track_timescale 30", .extension = ".mov"});
    // Lengths are in milliseconds and starts in frames, of which B-frames put two before the first. -1 shows nothing.
    constexpr int speed = 1 << 16;
    const std::string list =
        box_of("elst", {0, 4, 500, 2 + 50, speed, 100, -1, speed, 600, 2 + 7, speed, 300, 2 + 81, speed});
    given_bytes("a", ".mov", with_box(read_file(whole), {"trak", "edts", "elst"}, list));
    const Numbers expected = joined({counting(50, 15), repeated(64, 3), counting(7, 18), counting(81, 9)});
    EXPECT_EQ(video_of("(a |> cut 0.7 0.9) .. a").numbers(), joined({counting(10, 6), expected}));
    EXPECT_EQ(watch(exported({"a"}, ".mp4")[0]).numbers(), expected);
}

TEST_P(Render, FileWhoseRateSizeAndSettingsChangeKeepsEveryFrame) {
    const auto changing = [](const std::string& options) {
        const auto from = [&](int second) { return fmt::format("{} -output_ts_offset {}", options, second); };
        return read_file(numbered_clip({.seconds = 2, .audio = "", .options = from(1), .extension = ".ts"})) +
               read_file(numbered_clip({.seconds = 0.5,
                                        .first = 100,
                                        .rate = "60",
                                        .width = 256,
                                        .height = 144,
                                        .audio = "",
                                        .filter = "format=yuv422p",
                                        .options = from(3),
                                        .extension = ".ts"}));
    };
    given_bytes("interlaced", ".ts", changing(usual_h264 + " -flags +ildct"));
    given_bytes("mpeg2", ".ts", changing(mpeg2_with_b_frames));
    for (const DecodedVideo& seen : videos_of({"interlaced |> cut 1.9 2.5", "mpeg2 |> cut 1.9 2.5"}, "fps: 60")) {
        EXPECT_EQ(seen.numbers(), joined({{57, 57, 58, 58, 59, 59}, counting(100, 30)}));
    }
}

TEST_P(Render, FileTransportStreamInHevcIsSoughtWithoutDamage) {
    given("a", numbered_clip({.seconds = 5,
                              .audio = "",
                              .options = "-c:v libx265 -preset ultrafast -crf 12 -x265-params keyint=30:log-level=none",
                              .extension = ".ts"}));
    EXPECT_EQ(video_of("(a |> cut 3.2 3.4) .. (a |> cut 1.6 1.8)").numbers(),
              joined({counting(96, 6), counting(48, 6)}));
}

TEST_P(Render, FileWithTwoSampleDescriptions) {
    const auto encoded = [](const std::string& profile) {
        return read_file(numbered_clip(
            {.audio = "", .options = "-c:v libx264 -crf 10 -g 15 -sc_threshold 0 -bf 0 -profile:v " + profile}));
    };
    given_bytes("a", ".mp4", joined_with_two_descriptions(encoded("baseline"), encoded("high")));
    const Numbers both = joined({counting(0, 30), counting(0, 30)});
    EXPECT_EQ(video_of("(a |> cut 1.6 1.8) .. (a |> cut 0.6 0.8) .. a").numbers(),
              joined({counting(18, 6), counting(18, 6), both}));
    EXPECT_EQ(watch(exported({"a"}, ".mp4")[0]).numbers(), both);
}

}  // namespace
}  // namespace vidlang::test
