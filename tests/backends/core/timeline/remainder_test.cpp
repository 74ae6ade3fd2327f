#include <numeric>
#include <random>

#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

class Removals : public EditFixture {
protected:
    /// The sample of the source that each sample of the export plays.
    std::vector<std::int64_t> samples_played(const Media& media) {
        std::vector<std::int64_t> played;
        for (const AudioClip& clip : plan_audio(media).clips) {
            EXPECT_EQ(clip.samples.begin, std::ssize(played));
            played.resize(clip.samples.end);
            std::iota(played.begin() + clip.samples.begin, played.end(),
                      std::get<audio_source::Recording>(clip.source).first);
        }
        return played;
    }

    static constexpr int rate = 48'000;
};

TEST_F(Removals, InAnyOrderAndBetweenCutsLeaveWhatErasingFromAListDoes) {
    std::mt19937 random(7);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
    Media media = cut(open("a.wav"), 0, 1);
    std::vector<std::int64_t> wanted(rate);
    std::iota(wanted.begin(), wanted.end(), 0);
    for (int n = 0; n < 400; ++n) {
        const auto count = static_cast<std::int64_t>(1 + random() % (n % 40 == 39 ? 3000 : 30));
        const auto from = static_cast<std::int64_t>(random() % (wanted.size() - count));
        media = edit::remove(media, Seconds(from, rate), Seconds(from + count, rate), warn);
        wanted.erase(wanted.begin() + from, wanted.begin() + from + count);
        if (n % 7 == 0) {
            media = cut(media, Seconds(3, rate), media.length() - Seconds(2, rate));
            wanted = {wanted.begin() + 3, wanted.end() - 2};
        }
    }
    EXPECT_EQ(samples_played(media), wanted);
    EXPECT_LE(media.audio()->depth, 16);
}

// Planning takes a step for each level above each piece, and has a limit of 5,000,000.
TEST_F(Removals, FiveThousandMakeATreeOfAFewLevels) {
    for (const bool backwards : {false, true}) {
        Media media = open("a.mp4");
        for (int n = 0; n < 5000; ++n) {
            const Seconds from = backwards ? Seconds(2 * (4999 - n) + 1, 1000) : Seconds(n + 1, 1000);
            media = edit::remove(media, from, from + Seconds(1, 1000), warn);
        }
        EXPECT_LE(media.video()->depth, 19);
        EXPECT_EQ(plan_audio(media).clips.size(), 5000U);
        EXPECT_EQ(plan(media).video()->frames, 150);
    }
}

TEST_F(Removals, KeepTheFormatOfWhatTheyRemove) {
    const Media joined = edit::concat({open("small.mp4"), open("a.mp4")});
    const Media left = edit::remove(edit::remove(joined, 5, 12, warn), 0, 5, warn);
    EXPECT_EQ(left.size(), (Size{320, 240}));
    EXPECT_EQ(left.rate(), 25);
}

}  // namespace
}  // namespace vidlang
