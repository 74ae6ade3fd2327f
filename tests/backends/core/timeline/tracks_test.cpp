#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backends/core/tracks/edit_tracks.h"
#include "backends/core/tracks/edited_texts.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using testing::ElementsAre;

class Tracks : public EditFixture {
protected:
    Tracks() {
        film = edit::add_track(edit::add_track(film, edit::tone(440, 6), {"eng"}), edit::tone(880, 9), {"deu"});
        film = edit::add_subtitles(film, {{1, 2, {{"one"}}}, {3, 5, {{"two"}}}}, {"fra"});
        film = edit::add_chapter(edit::add_chapter(film, "B", 4), "A", 0);
    }

    static std::vector<std::string> in_words(const std::vector<TimedText>& texts) {
        std::vector<std::string> words;
        words.reserve(texts.size());
        for (const TimedText& text : texts) {
            words.push_back(fmt::format("{} {}-{}", text.plain(), text.from.decimal(), text.to.decimal()));
        }
        return words;
    }
    static std::vector<std::string> cues(const Media& media) { return in_words(edit::cues_of_track(media, 0)); }
    static std::vector<std::string> chapters(const Media& media) { return in_words(edited_chapters(media)); }

    Media film = edit::flat({}, 6);
};

TEST_F(Tracks, CuesAndChaptersAreClippedToACut) {
    EXPECT_THAT(cues(cut(film, {3, 2}, {9, 2})), ElementsAre("one 0-0.5", "two 1.5-3"));
    EXPECT_THAT(chapters(cut(film, {3, 2}, {9, 2})), ElementsAre("A 0-2.5", "B 2.5-3"));
    EXPECT_THAT(cues(cut(film, 2, 3)), ElementsAre());
}

TEST_F(Tracks, ARemovalInsideOneLeavesItWhole) {
    const Media shorter = edit::remove(film, {7, 2}, {15, 4}, warn);
    EXPECT_THAT(cues(shorter), ElementsAre("one 1-2", "two 3-4.75"));
    EXPECT_THAT(chapters(shorter), ElementsAre("A 0-3.75", "B 3.75-5.75"));
    EXPECT_THAT(cues(edit::reverse(shorter)), ElementsAre("two 1-2.75", "one 3.75-4.75"));
}

TEST_F(Tracks, ALoopStartsEachOver) {
    EXPECT_THAT(chapters(edit::loop_until(cut(film, 0, 2), 5)), ElementsAre("A 0-2", "A 2-4", "A 4-5"));
}

TEST_F(Tracks, TheyFollowEveryOtherEditOfTime) {
    EXPECT_THAT(cues(edit::speed(film, 2)), ElementsAre("one 0.5-1", "two 1.5-2.5"));
    EXPECT_THAT(cues(edit::hold(edit::delay(edit::fade(film, 1, 1, warn), 2), 3)), ElementsAre("one 3-4", "two 5-7"));
    const Media faded = edit::crossfade({film, film}, 1);
    EXPECT_THAT(cues(faded), ElementsAre("one 1-2", "two 3-5", "one 6-7", "two 8-10"));
    EXPECT_THAT(chapters(faded), ElementsAre("A 0-4", "B 4-5", "A 5-9", "B 9-11"));
}

TEST_F(Tracks, AJoinMatchesThemByPosition) {
    const Media joined = edit::concat({edit::flat({}, 1), film});
    EXPECT_EQ(joined.count(StreamKind::audio), 2);
    EXPECT_EQ(joined.label(StreamKind::audio, 1).language, "deu");
    EXPECT_EQ(joined.stream(StreamKind::audio, 1)->length, 7);
    EXPECT_THAT(cues(joined), ElementsAre("one 2-3", "two 4-6"));
}

TEST_F(Tracks, PiecesThatPlayTogetherKeepThoseOfTheFirst) {
    for (const Media& both : {edit::stack({film, edit::flat({}, 8)}, edit::Axis::horizontal),
                              edit::trackline({film, edit::delay(film, 2)}, warn)}) {
        EXPECT_EQ(both.count(StreamKind::audio), 2);
        EXPECT_EQ(both.stream(StreamKind::audio, 1)->length, 8);
        EXPECT_THAT(cues(both), ElementsAre("one 1-2", "two 3-5"));
    }
    EXPECT_EQ(edit::mix(film, {edit::tone(100, 1)}).stream(StreamKind::audio, 1), film.stream(StreamKind::audio, 1));
}

TEST_F(Tracks, AChapterReplacesOneAtItsTimeAndMustLieInside) {
    EXPECT_THAT(chapters(edit::add_chapter(edit::add_chapter(film, "C", -2), "D", 1)),
                ElementsAre("A 0-1", "D 1-4", "C 4-6"));
    EXPECT_EQ(fault_of([&] { edit::add_chapter(film, "late", 6); }),
              "a chapter cannot start at 6 s: this clip lasts 6 s");
}

}  // namespace
}  // namespace vidlang
