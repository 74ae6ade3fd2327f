#include "tests/backends/render/render_suite.h"
#include "tests/support/sample_media.h"

namespace vidlang::test {
namespace {

/// Lays out the files that the examples ask for, and runs one of them with `--set` for each of `settings`.
Outcome run_example(const WorkFolder& work, const std::string& name, const std::string& settings = {}) {
    const std::string speech = during(sine(1000), 0, 0.6) + "+" + during(sine(1000), 2.5, 3);
    const Path talk = numbered_clip({.seconds = 3, .width = 320, .height = 180, .audio = speech});
    if (!work.has("talk.mp4")) {
        work.add("talk.mp4", talk);
    }
    work.add("voice.wav", audio_clip({.seconds = 3, .audio = speech}));
    work.add("music.mp3", audio_clip({.seconds = 2, .audio = sine(200), .extension = ".mp3"}));
    work.write("talk.srt", "1\n00:00:00,000 --> 00:00:01,000\nHELLO, EVERYONE\n");
    work.add("logo.png", still_image("color=white:s=64x64"));
    work.add("clips/large.mp4", talk);
    work.add("clips/small.mp4", numbered_clip());
    work.add("photos/1.png", still_image("color=red:s=160x90"));
    work.add("photos/2.jpg", still_image("color=white:s=90x120", ".jpg"));
    Arguments arguments{"-q", repository_path("examples") / name};
    for (const std::string& setting : words(settings)) {
        arguments.insert(arguments.end(), {"--set", setting});
    }
    return work.vidlang(arguments);
}

double brightest(const Frame& frame, Area area) {
    int most = 0;
    for (int n = 0; n < area.width * area.height; ++n) {
        most = std::max(most, frame.at(area.x + n % area.width, area.y + n / area.width));
    }
    return most;
}

TEST_P(Render, EveryExampleAcceptsTheSampleMedia) {
    add_sample_media(work);
    for (const auto& entry : std::filesystem::directory_iterator(repository_path("examples"))) {
        if (entry.path().extension() == ".vl") {
            const Outcome outcome = work.vidlang({"check", entry.path()});
            EXPECT_EQ(outcome.status, 0) << entry;
            EXPECT_EQ(outcome.err, "") << entry;
        }
    }
}

TEST_P(Render, ExampleHeadline) {
    add_sample_media(work);
    ASSERT_EQ(work.vidlang({"-q", "--draft", repository_path("examples/headline.vl")}).err, "");
    const Playback played = play(work / "final.mp4");
    ASSERT_EQ(played.video.count(), 345);
    EXPECT_NEAR(played.audio.seconds(), 11.5, 0.03);
    EXPECT_GT(played.video[344].psnr(watch(work / "outro.mp4")[59]), 30) << "it ends on the outro, and not on black";
}

// The tests below use numbered frames and tones, from which the exact result follows.

TEST_P(Render, ExampleTalk) {
    ASSERT_EQ(run_example(work, "talk.vl").err, "");
    const Playback played = play(work / "out/talk.mp4");
    ASSERT_EQ(played.video.count(), 165);
    EXPECT_GT(played.video[45].brighter_than(150).width, 100) << "the title";
    EXPECT_EQ(played.video[100].number(), 25);
    EXPECT_GT(brightest(played.video[100], {100, 155, 120, 20}), 180) << "the subtitle";
    EXPECT_LT(played.video[125].mean({17, 127, 3, 8})[0], 70) << "the lower third";
    EXPECT_NEAR(played.audio.level_of(200, 2.8, 3.1) / played.audio.level_of(200, 0.5, 1.5), 0.25, 0.02);
}

TEST_P(Render, ExampleSlideshow) {
    ASSERT_EQ(run_example(work, "slideshow.vl", "w=160 h=90 seconds=2").err, "");
    const Playback played = play(work / "out/slideshow.mp4");
    ASSERT_EQ(played.video.count(), 108);
    EXPECT_GT(played.video[30].colour()[2], 230) << "the red photo";
    EXPECT_TRUE(close_to(played.video[70].colour(), video_white, 3));
    EXPECT_NEAR(played.video[70].colour_at(10, 45)[0], 16 + 0.6 * 219, 3) << "the backdrop";
    EXPECT_NEAR(played.audio.level(2.1, 2.5), 0.25, 0.02);
}

TEST_P(Render, ExampleVertical) {
    ASSERT_EQ(run_example(work, "vertical.vl", "w=192 h=340 start=0.5 seconds=1").err, "");
    const DecodedVideo seen = watch(work / "out/vertical.mp4");
    ASSERT_EQ(seen.size(), "192x340");
    EXPECT_EQ(seen.numbers({0, 116, 192, 108}), counting(15, 30));
    EXPECT_GT(brightest(seen[0], {20, 56, 152, 40}), 200) << "the headline";
    EXPECT_GT(brightest(seen[0], {20, 250, 152, 22}), 180) << "the subtitle";
}

TEST_P(Render, ExamplePodcast) {
    ASSERT_EQ(run_example(work, "podcast.vl").err, "");
    EXPECT_NEAR(listen(work / "out/podcast.mp3").seconds(), 3 + 1.5, 0.03);
    EXPECT_NEAR(loudness_of(work / "out/podcast.mp3"), -19, 0.6);
}

TEST_P(Render, ExampleWatermark) {
    ASSERT_EQ(run_example(work, "watermark.vl").err, "");
    for (const Playback& played : play_all({work / "out/large.mp4", work / "out/small.mp4"})) {
        const Frame& last = played.video.frames.back();
        const int inset = last.height / 8;
        EXPECT_TRUE(
            close_to(last.colour_at(last.width - inset, last.height - inset), blend(card_colour, video_white, 0.8), 5));
    }
}

TEST_P(Render, ExampleBeforeAfter) {
    ASSERT_EQ(run_example(work, "before-after.vl").err, "");
    const Playback played = play(work / "out/before-after.mp4");
    ASSERT_EQ(played.video.size(), "320x90");
    EXPECT_NEAR(played.video[0].colour_at(80, 70)[2], 160, 2);
    EXPECT_NEAR(played.video[0].colour_at(240, 70)[2], 128 + 32 * 1.4, 2);
    EXPECT_NEAR(played.audio.level(0.1, 0.4), 0.25, 0.01);
}

TEST_P(Render, ExampleGif) {
    const Outcome outcome = run_example(work, "gif.vl", "seconds=0.24");
    ASSERT_EQ(outcome.err, "");
    const DecodedVideo seen = watch(work / "out/loop.gif");
    EXPECT_EQ(seen.size(), "480x270");
    EXPECT_EQ(seen.numbers(), (Numbers{1, 3, 5, 6, 3, 1}));
    EXPECT_GT(brightest(seen[0], {160, 215, 160, 40}), 200) << "the caption";
}

TEST_P(Render, ExampleSpreadsheet) {
    work.write("clips.csv", "Title;Start;End\r\nHELLO;0:01;1,2\r\nQ/A <b>;2;2,1\r\n");
    ASSERT_EQ(run_example(work, "spreadsheet.vl").err, "");
    const DecodedVideo first = watch(work / "out/HELLO.mp4");
    EXPECT_EQ(first.numbers(), counting(30, 6));
    EXPECT_GT(brightest(first[0], {130, 145, 60, 30}), 200) << "the title";
    EXPECT_EQ(watch(work / "out/Q_A _b_.mp4").numbers(), counting(60, 3));
    EXPECT_EQ(work.read("out/clips.txt"), "0:01 HELLO\n0:02 Q/A <b>\n");
}

TEST_P(Render, ExampleFillers) {
    work.write("talk.json", R"({"segments": [{"start": 0, "end": 3, "text": " So Um, hum", "words": [
        {"word": " So", "start": 0, "end": 0.5}, {"word": " Um,", "start": 0.5, "end": 2.4},
        {"word": " hum", "start": 2.5, "end": 3}]}]})");
    EXPECT_EQ(run_example(work, "fillers.vl").out, "Filler words: 1, in 1.9 s\n");
    const Playback played = play(work / "out/tight.mp4");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 15), counting(72, 18)}));
    EXPECT_LT(played.audio.level(0.52, 0.58), 0.01);
    EXPECT_NEAR(played.audio.level(0.65, 1), 0.25, 0.01);
}

const std::string timed_words_json = R"({"segments": [{"start": 0, "end": 3, "text": " HELLO AGAIN", "words": [
    {"word": " HELLO", "start": 0, "end": 0.6}, {"word": " AGAIN", "start": 2.5, "end": 3}]}]})";

TEST_P(Render, ExampleCaptionedShort) {
    work.write("talk.json", timed_words_json);
    ASSERT_EQ(run_example(work, "captioned-short.vl", "w=180 h=320 start=0.2 seconds=0.8").err, "");
    const DecodedVideo seen = watch(work / "out/short.mp4");
    ASSERT_EQ(seen.size(), "180x320");
    ASSERT_EQ(seen.count(), 24);
    const Area word{70, 222, 40, 12};
    EXPECT_GT(brightest(seen[11], word), 170);
    EXPECT_LT(seen[11].mean(word)[1], card_colour[1] - 3) << "the word is yellow";
    EXPECT_LT(brightest(seen[12], word), 130) << "the caption ends with its word";
    EXPECT_GT(seen[0].mean({70, 46, 40, 3})[0], 220) << "the headline's box";
    EXPECT_NEAR(loudness_of(work / "out/short.mp4"), -14, 1);
}

TEST_P(Render, ExampleLowerThird) {
    ASSERT_EQ(run_example(work, "lower-third.vl", "seconds=1.5").err, "");
    const DecodedVideo seen = watch(work / "out/lower-third.mp4");
    EXPECT_EQ(seen.numbers(), counting(0, 90));
    const auto card_width = [&](int frame) {
        int last = 0;
        for (int x = 0; x < 320; ++x) {
            last = seen[frame].at(x, 160) < 80 ? x : last;
        }
        return last;
    };
    EXPECT_EQ(card_width(29), 0);
    EXPECT_GT(card_width(33), 20);
    EXPECT_GT(card_width(50), card_width(33) + 30);
    EXPECT_EQ(card_width(60), card_width(50));
    EXPECT_EQ(card_width(75), 0);
    EXPECT_GT(brightest(seen[50], {26, 138, 60, 12}), 200) << "the title";
}

TEST_P(Render, ExampleAudiogram) {
    work.write("talk.json", timed_words_json);
    work.add("cover.jpg", still_image("color=blue:s=64x64", ".jpg"));
    ASSERT_EQ(run_example(work, "audiogram.vl", "side=160").err, "");
    const Playback played = play(work / "out/audiogram.mp4");
    ASSERT_EQ(played.video.count(), 90);
    const Area above_the_dots{70, 105, 20, 3};
    EXPECT_GT(brightest(played.video[10], above_the_dots), 100);
    EXPECT_LT(brightest(played.video[45], above_the_dots), 60);
    const Area caption{60, 136, 40, 10};
    EXPECT_GT(brightest(played.video[10], caption), 120);
    EXPECT_LT(brightest(played.video[45], caption), 60);
    EXPECT_NEAR(loudness_of(work / "out/audiogram.mp4"), -16, 1);
}

TEST_P(Render, ExampleChapters) {
    work.add("talk.mp4",
             ffmpeg_fixture(words("-filter_complex testsrc2=s=128x72:r=30:d=1.1[a];smptebars=s=128x72:r=30:d=0.9[b];"
                                  "[a][b]concat,format=yuv420p"),
                            ".mp4"));
    ASSERT_EQ(run_example(work, "chapters.vl", "shortest=0.5").err, "");
    EXPECT_EQ(work.read("out/chapters.txt"), "0:00 Part 1\n0:01 Part 2\n");
    EXPECT_EQ(work.render(R"(open "out/chapters.mp4" |> remove [[0.1, 0.2]] |> chapters |> print)").out,
              "[(start: 0, end: 1, title: \"Part 1\"), (start: 1, end: 1.9, title: \"Part 2\")]\n");
}

}  // namespace
}  // namespace vidlang::test
