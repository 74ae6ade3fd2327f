#include <gmock/gmock.h>

#include "backends/core/plan/audio_codecs.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using testing::HasSubstr;

class AudioExport : public EditFixture {
protected:
    std::string refusal(const char* path, const ExportOptions& options) {
        return fault_of([&] { check_export(open("a.mp4"), path, options); });
    }
    Media recorded(const char* name, const char* codec, int bits) {
        Source source = *services.inspect(name);
        source.audio_streams[0].codec = codec;
        source.audio_streams[0].bits = bits;
        return edit::open(std::make_shared<const Source>(std::move(source)));
    }
    std::vector<std::size_t> ramps(const Media& media) {
        const RenderPlan planned = plan(media, "o.m4a");
        std::vector<std::size_t> counts;
        counts.reserve(planned.audio()->clips.size());
        for (const AudioClip& clip : planned.audio()->clips) {
            counts.push_back(clip.envelopes.size());
        }
        return counts;
    }
};

TEST_F(AudioExport, WhatAFormatCannotHoldIsRefusedBeforePlanning) {
    EXPECT_EQ(refusal("o.webm", {.audio = {.codec = "aac"}}), "aac audio cannot be written to a `.webm` file");
    EXPECT_THAT(refusal("o.gif", {.audio = {.channels = 1}}), HasSubstr("`channels:` means nothing for a `.gif`"));
    EXPECT_THAT(refusal("o.mp4", {.audio = {.bits = 24}}), HasSubstr("`bits:` means nothing for aac"));
    EXPECT_EQ(refusal("o.flac", {.audio = {.bits = 32}}), "flac cannot be written in 32 bits");
    EXPECT_THAT(refusal("o.wav", {.audio = {.bitrate = 96}}), HasSubstr("`audio_bitrate:` means nothing for pcm"));
    EXPECT_EQ(refusal("o.opus", {.audio = {.sample_rate = 44'100}}), "opus cannot be written at 44100 Hz");
    EXPECT_EQ(refusal("o.flac", {.audio = {.sample_rate = 88'201}}), "flac cannot be written at 88201 Hz");
    EXPECT_EQ(refusal("o.mp3", {.audio = {.channels = 6}}), "mp3 cannot hold 6 channels");
    EXPECT_EQ(refusal("o.mp4", {.audio = {.codec = "ac3", .channels = 8}}), "ac3 cannot hold 8 channels");
    EXPECT_THAT(refusal("o.mp3", {.bitrate = 96, .audio = {.bitrate = 96}}), HasSubstr("both set"));
}

TEST_F(AudioExport, ABitRateOutOfRangeIsRefusedWithTheRange) {
    EXPECT_THAT(refusal("o.mp3", {.bitrate = 500}), HasSubstr("`bitrate:` goes from 32 to 320 kbit/s"));
    EXPECT_THAT(refusal("o.opus", {.bitrate = 600}), HasSubstr("from 6 to 512"));
    EXPECT_THAT(refusal("o.ogg", {.bitrate = 20}), HasSubstr("from 45 to 500"));
    EXPECT_THAT(refusal("o.mp4", {.audio = {.bitrate = 600}}), HasSubstr("`audio_bitrate:` goes from 8 to 576"));
    EXPECT_THAT(refusal("o.mp3", {.audio = {.bitrate = 192, .sample_rate = 16'000}}), HasSubstr("from 8 to 160"));
    const RenderPlan low = plan(open("a.wav"), "o.mp3", {.bitrate = 192, .audio = {.sample_rate = 16'000}});
    EXPECT_EQ(audio_bitrate(low.encoding, low.audio()->format), 160);
}

TEST_F(AudioExport, TheSourceCodecFollowsTheAudioOfTheVideoShownLongest) {
    const Media both = edit::concat({cut(recorded("a.mov", "ac3", 0), 0, 1), recorded("b.mov", "pcm_s24be", 24)});
    const auto chosen = [&](const char* path, const AudioOptions& audio) {
        const Encoding encoding = plan(both, path, {.codec = "source", .audio = audio}).encoding;
        return name_of(encoding.audio) + (is_lossless(encoding.audio) ? std::to_string(encoding.audio_bits) : "");
    };
    EXPECT_EQ(chosen("o.mov", {}), "pcm24");
    EXPECT_EQ(chosen("o.mov", {.bits = 16}), "pcm16");
    EXPECT_EQ(chosen("o.mov", {.bitrate = 128}), "aac");
    EXPECT_EQ(chosen("o.mkv", {.codec = "flac"}), "flac24");
    EXPECT_EQ(chosen("o.mp4", {}), "aac");
    EXPECT_EQ(chosen("o.wav", {}), "pcm24");
    EXPECT_THAT(fault_of([&] { chosen("o.mp4", {.bits = 24}); }), HasSubstr("`bits:` means nothing for aac"));
}

TEST_F(AudioExport, OnlyAbruptEndsAreRamped) {
    const Media a = open("a.wav");
    using Counts = std::vector<std::size_t>;
    EXPECT_EQ(ramps(cut(a, 1, 2)), Counts{0});
    EXPECT_EQ(ramps(edit::concat({cut(a, 1, 2), cut(open("a.wav"), 2, 3), cut(a, 4, 5), cut(a, 6, 7)})),
              (Counts{0, 1, 2, 1}));
    EXPECT_EQ(ramps(edit::crossfade({cut(a, 1, 3), cut(a, 5, 7)}, 1)), (Counts{1, 1}));
    EXPECT_EQ(ramps(edit::concat({edit::tone(440, 1), edit::tone(440, {1, 880}), edit::tone(440, 1)})),
              (Counts{0, 1, 1}));
}

}  // namespace
}  // namespace vidlang
