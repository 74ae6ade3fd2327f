#include <set>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// ffmpeg's thumbnail of every file, to hold a render against.
const std::string thumbnail = "scale=24:24:flags=area";

std::vector<Path> samples_ending_in(const std::set<std::string>& extensions) {
    std::vector<Path> files = packaged_samples();
    std::erase_if(files, [&](const Path& file) { return !extensions.contains(file.extension()); });
    return files;
}

Edits opening_each(const std::vector<Path>& files, const std::string& edit = {}) {
    Edits edits;
    for (const Path& file : files) {
        edits.push_back(fmt::format("open \"{}\" {}", file.string(), edit));
    }
    return edits;
}

TEST_P(Render, FileMp4) {
    expect_ordinary(ordinary_clip({}));
}

TEST_P(Render, FileMp4WithAnEditList) {
    // Cutting without encoding keeps the frames from the last keyframe on, and hides them behind an edit list.
    const Path longer =
        numbered_clip({.seconds = 3, .first = 4096 - 30, .audio = pips(), .options = usual_h264 + " -g 20"});
    expect_ordinary(ffmpeg_fixture({"-ss", "1", "-i", longer, "-c", "copy"}, ".mp4"));
}

TEST_P(Render, FileMp4Fragmented) {
    expect_ordinary(ordinary_clip({.options = usual_h264 + " -movflags frag_keyframe+delay_moov+default_base_moof"}));
}

TEST_P(Render, FileMov) {
    expect_ordinary(ordinary_clip({.options = usual_h264 + " -timecode 01:00:00:00", .extension = ".mov"}));
}

TEST_P(Render, FileMkv) {
    expect_ordinary(ordinary_clip({.options = usual_h264 + " -c:a aac", .extension = ".mkv"}));
}

TEST_P(Render, FileWebmWithoutDurationOrIndex) {
    expect_ordinary(ordinary_clip({.options = "-c:v libvpx -b:v 1M -g 15 -live 1", .extension = ".webm"}));
}

TEST_P(Render, FileTransportStreamThatStartsLate) {
    expect_ordinary(ordinary_clip({.options = usual_h264 + " -c:a aac -output_ts_offset 5000", .extension = ".ts"}));
}

TEST_P(Render, FileTransportStreamWhoseClockWraps) {
    expect_ordinary(ordinary_clip({.options = usual_h264 + " -c:a aac -output_ts_offset 95441.3", .extension = ".ts"}));
}

TEST_P(Render, FileProgramStreamThatStartsLate) {
    expect_ordinary(
        ordinary_clip({.options = "-c:v mpeg2video -q:v 2 -bf 2 -output_ts_offset 70", .extension = ".mpg"}));
}

TEST_P(Render, FileAvi) {
    expect_ordinary(ordinary_clip({.options = "-c:v mpeg4 -q:v 2 -c:a pcm_s16le", .extension = ".avi"}));
}

TEST_P(Render, FileMxf) {
    expect_ordinary(ordinary_clip({.options = "-c:v mpeg2video -q:v 2 -c:a pcm_s16le", .extension = ".mxf"}));
}

TEST_P(Render, FileOggWithEmptyPackets) {
    // Theora stores a repeated frame as an empty packet.
    given("a", numbered_clip({.rate = "10",
                              .audio = pips(),
                              .filter = "fps=30",
                              .options = "-c:v libtheora -q:v 10 -c:a flac",
                              .extension = ".ogv"}));
    const Playback played = playback("a |> cut 0.6 0.9", "fps: 30");
    EXPECT_EQ(played.video.numbers(), (Numbers{6, 6, 6, 7, 7, 7, 8, 8, 8}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.15}, 0.002));
}

TEST_P(Render, FileWithAWrongExtension) {
    given_bytes("clip", ".jpg", read_file(numbered_clip()));
    given_bytes("still", ".jpg", read_file(still_image("color=white:s=128x72,format=rgb24")));
    given_bytes("tune", ".mp3", read_file(audio_clip({.extension = ".flac"})));
    const Playback played = playback("clip .. (still |> cut 0 0.1) .. tune");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 30), repeated(no_number, 33)}));
    EXPECT_TRUE(close_to(played.video[31].colour(), video_white, 1));
    EXPECT_NEAR(played.audio.level(1.2, 2), 0.25, 0.01);
}

TEST_P(Render, FilePackagedMovies) {
    std::vector<Path> movies = samples_ending_in({".mp4", ".avi", ".mpeg"});
    movies.push_back(packaged_sample("movie-hello.ogg"));
    ASSERT_EQ(movies.size(), 7);
    const auto rendered = play_all(exported(opening_each(movies, "|> cut 0.8 1"), ".mp4", "width: 96 fps: 25 crf: 8"),
                                   {.filter = thumbnail});
    const auto original = play_all(
        movies, {.audio = false, .filter = "setpts=PTS-STARTPTS,fps=25,trim=start_frame=20:end_frame=21," + thumbnail});
    for (std::size_t n = 0; n < movies.size(); ++n) {
        SCOPED_TRACE(movies[n]);
        EXPECT_EQ(rendered[n].video.count(), 5);
        EXPECT_GT(rendered[n].video[0].psnr(original[n].video[0]), 30);
        EXPECT_NEAR(rendered[n].audio.seconds(), 0.2, 0.065);
    }
}

TEST_P(Render, FilePackagedOggHasAllItsAudio) {
    given("ogg", packaged_sample("movie-hello.ogg"));
    given("mp4", packaged_sample("movie-hello.mp4"));
    const auto heard = audios_of({"ogg", "mp4"});
    for (int second = 0; second < 8; second += 2) {
        const double level = heard[1].level(second, second + 2);
        EXPECT_NEAR(heard[0].level(second, second + 2), level, 0.2 * level + 0.001) << "at " << second;
    }
}

TEST_P(Render, FilePackagedOggKeepsEverySampleInItsPlace) {
    const Path ogg = packaged_sample("movie-hello.ogg");
    given("ogg", ogg);
    given("plain", ffmpeg_fixture(Arguments{"-i", ogg} + words("-vn -max_error_rate 1"), ".wav"));
    // The video, and so the file's time, starts one frame after the audio.
    const auto heard =
        audios_of({"concat (ogg |> cut 4 7) (ogg |> cut 1 3)", "concat (plain |> cut 4 7.5) (plain |> cut 1 3.5)"});
    constexpr double frame = 1602.0 / 48'000;
    EXPECT_TRUE(close_to(heard[0].between(0, 2.9), heard[1].between(frame, frame + 2.9), 0.001));
    EXPECT_TRUE(close_to(heard[0].between(3, 4.9), heard[1].between(3.5 + frame, 5.4 + frame), 0.001));
}

TEST_P(Render, FilePackagedPictures) {
    const std::vector<Path> pictures = samples_ending_in({".jpg", ".JPG", ".png", ".ppm", ".gif"});
    ASSERT_GE(pictures.size(), 15);
    const DecodeOptions small{
        .audio = false, .rgb = true, .filter = "trim=end_frame=1,format=gbrap,premultiply=inplace=1," + thumbnail};
    const auto rendered = play_all(exported(opening_each(pictures), ".png", "width: 192"), small);
    const auto original = play_all(pictures, small);
    for (std::size_t n = 0; n < pictures.size(); ++n) {
        EXPECT_GT(rendered[n].video[0].psnr(original[n].video[0]), 28) << pictures[n];
    }
}

TEST_P(Render, FilePackagedSounds) {
    std::vector<Path> files = samples_ending_in({".wav", ".mp3", ".ogg"});
    std::erase(files, packaged_sample("movie-hello.ogg"));
    ASSERT_EQ(files.size(), 6);
    const auto rendered = audios_of(opening_each(files));
    const auto original = play_all(files, {.video = false});
    for (std::size_t n = 0; n < files.size(); ++n) {
        EXPECT_NEAR(rendered[n].seconds(), original[n].audio.seconds(), 0.005) << files[n];
        EXPECT_TRUE(close_to(rendered[n].between(1, 1.01), original[n].audio.between(1, 1.01), 0.002)) << files[n];
    }
}

TEST_P(Render, FilePackagedDocumentsAreNotMedia) {
    const std::vector<Path> files = samples_ending_in({".pdf", ".docx", ".odt", ".xcf", ".sh", ".zip", ".npz"});
    ASSERT_GE(files.size(), 12);
    const std::string errors = errors_of(fmt::format("{}", fmt::join(opening_each(files), "\n")));
    EXPECT_EQ(occurrences(errors, "[bad-media]"), files.size()) << errors;
}

}  // namespace
}  // namespace vidlang::test
