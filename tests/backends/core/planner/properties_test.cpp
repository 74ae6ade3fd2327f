#include <random>

#include "backends/core/effects/catalogue.h"
#include "tests/backends/core/planner/shown_frames.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

/// Laws of the timeline, on random edits.
class Laws : public EditFixture, public testing::WithParamInterface<int> {
protected:
    static constexpr int trials = 15;

    int number(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
    Rational share() { return {number(1, 996), 997}; }
    Rational factor() { return {number(2, 9), number(2, 9)}; }

    Media any_cut(const Media& media) {
        const Seconds from = media.length() * share() / 2;
        return cut(media, from, from + media.length() / 4 + media.length() * share() / 4);
    }

    Media any_edit(int depth = 3) {
        if (depth == 0) {
            return any_cut(open(number(0, 1) == 0 ? "a.mp4" : "small.mp4"));
        }
        const Media first = any_edit(depth - 1);
        switch (number(0, 6)) {
            case 0:
                return any_cut(first);
            case 1:
                return edit::speed(first, factor());
            case 2:
                return edit::reverse(first);
            case 3:
                return edit::fade(first, first.length() * share() / 2, first.length() / 3, warn);
            case 4:
                return edit::trackline({first, any_edit(depth - 1)}, warn);
            case 5:
                return edit::concat({first, any_edit(depth - 1)});
            default:
                const Media second = any_edit(depth - 1);
                return edit::crossfade({first, second}, std::min(first.length(), second.length()) * share());
        }
    }

    std::vector<std::string> frames(const Media& media) { return shown_frames(plan(media, "o.mp4", {.fps = 30})); }

private:
    std::mt19937 random_{static_cast<unsigned>(GetParam())};
};

TEST_P(Laws, SegmentsTileTheOutput) {
    for (int trial = 0; trial < trials; ++trial) {
        const Media media = any_edit();
        const VideoPlan video = *plan(media).video();
        std::int64_t next = 0;
        for (const Segment& segment : video.segments) {
            ASSERT_EQ(segment.frames.begin, next);
            ASSERT_FALSE(segment.frames.empty());
            ASSERT_EQ(segment.graph->size, video.format.size);
            next = segment.frames.end;
        }
        ASSERT_EQ(next, (media.length() * video.format.rate).round());
    }
}

TEST_P(Laws, AudioClipsCoverTheAudioOfClipsThatAllHaveOne) {
    for (int trial = 0; trial < trials; ++trial) {
        const Media media = any_edit();
        std::int64_t covered = 0;
        for (const AudioClip& clip : plan_audio(media).clips) {
            ASSERT_LE(clip.samples.begin, covered);
            covered = std::max(covered, clip.samples.end);
        }
        ASSERT_EQ(covered, (media.length() * 48'000).round());
    }
}

TEST_P(Laws, ACutOfAConcatIsAConcatOfCuts) {
    for (int trial = 0; trial < trials; ++trial) {
        const Media a = any_edit(1);
        const Media b = any_edit(1);
        const Seconds from = a.length() * share() / 2;
        const Seconds into = b.length() * share();
        ASSERT_EQ(frames(cut(edit::concat({a, b}), from, a.length() + into)),
                  frames(edit::concat({cut(a, from, a.length()), cut(b, 0, into)})));
    }
}

TEST_P(Laws, ASpeedOfASpeedIsTheirProduct) {
    for (int trial = 0; trial < trials; ++trial) {
        const Media media = any_edit(1);
        const Rational first = factor();
        const Rational second = factor();
        // The grade keeps the two from being merged before they are planned.
        const Media twice = edit::speed(edit::apply(edit::speed(media, first), effects::brightness, {2}), second);
        ASSERT_EQ(twice.length(), media.length() / (first * second));
        ASSERT_EQ(frames(twice), frames(edit::speed(media, first * second)));
    }
}

TEST_P(Laws, ReversingWholeFramesMirrorsThem) {
    for (int trial = 0; trial < trials; ++trial) {
        const Media media = any_edit(2);
        const Media whole = cut(media, 0, {std::max<std::int64_t>((media.length() * 30).floor(), 1), 30});
        std::vector<std::string> mirrored = frames(whole);
        std::reverse(mirrored.begin(), mirrored.end());
        ASSERT_EQ(frames(edit::reverse(whole)), mirrored);
    }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Laws, testing::Values(1, 2, 3));

}  // namespace
}  // namespace vidlang
