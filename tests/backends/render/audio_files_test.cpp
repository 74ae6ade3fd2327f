#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

const std::string with_plain_audio = usual_h264 + " -c:a pcm_s16le";

Path pips_in(const std::string& extension, const std::string& options = {}, int rate = 44'100) {
    return audio_clip({.seconds = 2, .audio = pips(), .sample_rate = rate, .options = options, .extension = extension});
}

TEST_P(Render, FileWithoutAudio) {
    given("a", numbered_clip({.audio = ""}));
    EXPECT_EQ(facts_of(exported({"a |> volume 2 |> normalize"}, ".mp4")[0]).streams, 1);
    const DecodedAudio heard = audio_of("sound a");
    EXPECT_EQ(heard.samples(), 48'000);
    EXPECT_EQ(heard.peak(0, 1), 0);
}

TEST_P(Render, FileWhoseAudioIsShorter) {
    given("a", numbered_clip({.audio = pips(), .audio_seconds = 0.4}));
    EXPECT_TRUE(close_to(playback("a .. a").audio.onsets(), {0.25, 1.25}, 0.002));
}

TEST_P(Render, FileWhoseAudioIsALittleLonger) {
    given("a", numbered_clip({.audio = pips(), .audio_seconds = 1.2}));
    const Playback played = playback("a .. a");
    EXPECT_EQ(played.video.count(), 60);
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.75, 1.25, 1.75}, 0.002));
}

TEST_P(Render, FileWhoseAudioIsMuchLonger) {
    given("a", numbered_clip({.audio = pips(), .audio_seconds = 1.5}));
    const Playback played = playback("a");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 30), repeated(29, 15)}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.75, 1.25}, 0.002));
}

TEST_P(Render, FileWhoseAudioStartsLate) {
    given("mp4", numbered_clip({.audio = pips(), .audio_seconds = 0.5, .audio_start = 0.4}));
    given("mkv", numbered_clip({.audio = pips(),
                                .audio_seconds = 0.5,
                                .audio_start = 0.4,
                                .options = with_plain_audio,
                                .extension = ".mkv"}));
    EXPECT_TRUE(close_to(audio_of("mp4 .. mkv .. (mp4 |> cut 0.5)").onsets(), {0.65, 1.65, 2.15}, 0.002));
}

TEST_P(Render, FileWhoseAudioStartsEarly) {
    given("a", numbered_clip({.audio = pips(),
                              .audio_seconds = 1.4,
                              .filter = "setpts=PTS+0.4/TB",
                              .options = with_plain_audio + " -fps_mode passthrough",
                              .extension = ".mkv"}));
    const Playback played = playback("a");
    EXPECT_EQ(played.video.numbers(), counting(0, 30));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.35, 0.85}, 0.002));
}

TEST_P(Render, FileWithAGapInItsAudio) {
    given("a",
          ordinary_clip({.options = with_plain_audio + " -af aselect=not(between(t\\,0.5\\,1))", .extension = ".mkv"}));
    EXPECT_TRUE(close_to(audio_of("a").onsets(), {0.25, 1.25, 1.75}, 0.002));
}

TEST_P(Render, FileEncoderDelayIsDropped) {
    Edits edits;
    for (const std::string& format : words("mp3 m4a opus ogg flac")) {
        given(format, pips_in("." + format, "", format == "opus" ? 48'000 : 44'100));
        edits.push_back(fmt::format("{0} .. ({0} |> cut 1.2 1.5)", format));
    }
    const auto heard = audios_of(edits);
    for (std::size_t n = 0; n < heard.size(); ++n) {
        EXPECT_TRUE(close_to(heard[n].onsets(), {0.25, 0.75, 1.25, 1.75, 2.05}, 0.001)) << edits[n];
    }
}

TEST_P(Render, FileAudioIsTheSameAfterASeekAsWhenPlayedThrough) {
    const std::vector<std::pair<std::string, std::string>> kinds{
        {".wav", "adpcm_ms"}, {".wav", "adpcm_ima_wav"}, {".oga", "flac"},      {".mp4", "libopus"},
        {".opus", "libopus"}, {".mov", "pcm_f32le"},     {".mov", "pcm_s32le"}, {".wma", "wmav2"}};
    Edits edits;
    for (const auto& [extension, codec] : kinds) {
        const std::string name = fmt::format("{}_{}", codec, extension.substr(1));
        const Path file = audio_clip(
            {.seconds = 4, .audio = "0.3*sin(2*PI*t*(200+300*t))", .options = "-c:a " + codec, .extension = extension});
        given(name, file);
        given("plain_" + name, ffmpeg_fixture({"-i", file}, ".wav"));
        for (const std::string& source : {name, "plain_" + name}) {
            edits.push_back(fmt::format("concat ({0} |> cut 3.2 3.3) ({0} |> cut 0 0.1) ({0} |> cut 2.2 2.3)", source));
        }
    }
    const auto heard = audios_of(edits);
    for (std::size_t n = 0; n < heard.size(); n += 2) {
        EXPECT_TRUE(close_to(heard[n].between(0, 0.3), heard[n + 1].between(0, 0.3), 0.03)) << edits[n];
    }
}

TEST_P(Render, FilesFrom8To96KilohertzJoinAtTheHighest) {
    given("low", pips_in(".wav", "", 8'000));
    given("middle", pips_in(".wav", "-c:a pcm_u8", 22'050));
    given("high", pips_in(".flac", "-sample_fmt s32", 96'000));
    const DecodedAudio heard = audio_of("[low, middle, high] |> cut 1.1 1.6 |> concat");
    EXPECT_EQ(heard.rate, 96'000);
    EXPECT_EQ(heard.samples(), 144'000);
    EXPECT_TRUE(close_to(heard.onsets(), {0.15, 0.65, 1.15}, 0.0005));
    EXPECT_NEAR(heard.level_of(1000, 0.155, 0.185), 0.5, 0.01);
}

TEST_P(Render, FilesInMonoStereoAndSurroundKeepTheirChannels) {
    given("mono", audio_clip());
    given("stereo", audio_clip({.audio = "0|" + sine(440)}));
    given("surround",
          audio_clip({.audio = fmt::format("0|0|{}|0|{}|0", sine(440), sine(440, 0.1)), .extension = ".m4a"}));
    const DecodedAudio heard = audio_of("mono .. stereo .. surround");
    ASSERT_EQ(heard.channels.size(), 6);
    const auto levels_at = [&](double time) {
        std::vector<double> levels(6);
        for (int channel = 0; channel < 6; ++channel) {
            levels[channel] = heard.level(time, time + 0.5, channel);
        }
        return levels;
    };
    EXPECT_TRUE(close_to(levels_at(0.2), {0.25, 0.25, 0, 0, 0, 0}, 0.005));
    EXPECT_TRUE(close_to(levels_at(1.2), {0, 0.25, 0, 0, 0, 0}, 0.005));
    EXPECT_TRUE(close_to(levels_at(2.2), {0, 0, 0.25, 0, 0.1, 0}, 0.01));
}

TEST_P(Render, FileWithSeveralAudioStreams) {
    for (const std::string extension : {".mp4", ".mkv", ".ts"}) {
        const Arguments inputs{"-i", numbered_clip(), "-i", audio_clip({.audio = sine(1000)})};
        work.add("in/a" + extension, ffmpeg_fixture(inputs + words("-map 0 -map 1 -c:v copy -c:a aac"), extension));
    }
    const auto files =
        exported({R"(open "in" |> concat)", R"(open "in" audio: 1 |> concat)"}, ".wav", R"(tracks: "main")");
    const std::array heard{listen(files[0]), listen(files[1])};
    for (const double time : {0.2, 1.2, 2.2}) {
        EXPECT_NEAR(heard[0].frequency(time, time + 0.5), 440, 1);
        EXPECT_NEAR(heard[1].frequency(time, time + 0.5), 1000, 1);
    }
}

TEST_P(Render, FileCoverArtIsNotAPicture) {
    const Arguments inputs{"-i", audio_clip(), "-i", still_image("color=red:s=64x64", ".jpg")};
    for (const std::string format : {"mp3", "m4a", "flac"}) {
        given(format,
              ffmpeg_fixture(inputs + words("-map 0 -map 1 -c:v copy -disposition:v attached_pic"), "." + format));
    }
    const Path joined_audio = exported({"mp3 .. m4a .. flac"}, ".mkv")[0];
    EXPECT_EQ(output_of(words("ffprobe -v error -select_streams V -show_entries stream=index -of csv") +
                        Arguments{joined_audio}),
              "");
    EXPECT_NEAR(listen(joined_audio).seconds(), 3, 0.002);
    EXPECT_TRUE(mentions(errors_of("m4a |> hue 5"), "m4a.m4a"));
}

TEST_P(Render, FileVbrMp3WithoutAHeader) {
    // The silent start makes a guess from the first frames' bit rate several times too long.
    const std::string late_noise = during("random(0)-0.5", 2, 3) + "+" + during(sine(1000, 0.5), 5, 5.2);
    const Path file =
        audio_clip({.seconds = 6, .audio = late_noise, .options = "-q:a 2 -write_xing 0", .extension = ".mp3"});
    given("a", file);
    const DecodedAudio source = listen(file);
    const auto heard = audios_of({"a", "a |> cut 4.5"});
    EXPECT_NEAR(heard[0].seconds(), source.seconds(), 0.03);
    EXPECT_TRUE(close_to(heard[1].onsets(), {heard[0].onsets().back() - 4.5}, 0.001));
}

}  // namespace
}  // namespace vidlang::test
