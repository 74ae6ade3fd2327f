#include "backends/core/schedule/audio_chunking.h"

#include <gmock/gmock.h>

#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

class AudioChunking : public EditFixture {
protected:
    std::vector<std::string> keys(const Media& media, const char* path = "o.m4a") {
        const RenderPlan planned = plan(media, path);
        std::vector<std::string> all;
        for (const SampleRange chunk : split_audio(planned.encoding, *planned.audio())) {
            all.push_back(fingerprint(audio_run(planned.encoding, *planned.audio(), chunk)));
        }
        return all;
    }

    Media long_tone = edit::tone(441, 90);
};

TEST_F(AudioChunking, OnlyLongAudioOfAJoinableCodecIsDivided) {
    EXPECT_EQ(keys(long_tone).size(), 4);
    EXPECT_EQ(keys(long_tone, "o.opus").size(), 4);
    EXPECT_EQ(keys(long_tone, "o.mp3").size(), 1);
    EXPECT_EQ(keys(cut(long_tone, 0, 30)).size(), 1);
}

TEST_F(AudioChunking, NoChunkStartsDeepInAStretch) {
    EXPECT_EQ(keys(edit::speed(long_tone, {9, 10})).size(), 2);
}

TEST_F(AudioChunking, AChangeKeepsTheChunksThatDoNotHearIt) {
    const std::vector<std::string> before = keys(long_tone);
    const auto kept = [&](const Media& media) {
        std::string marks;
        for (const std::string& key : keys(media)) {
            marks += std::find(before.begin(), before.end(), key) != before.end() ? '=' : 'x';
        }
        return marks;
    };
    EXPECT_EQ(kept(cut(long_tone, 0, 80)), "===x");
    EXPECT_EQ(kept(edit::volume(long_tone, Curve({{30, 1}, {31, 0.5}, {32, 1}}))), "=x==");
    // The second chunk's encoder starts 0.34 s before its first sample, at 21.85 s.
    EXPECT_EQ(kept(edit::volume(long_tone, Curve({{21, 1}, {{43, 2}, 0.5}, {{108, 5}, 1}}))), "xx==");
}

}  // namespace
}  // namespace vidlang
