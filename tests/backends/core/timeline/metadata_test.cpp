#include <gtest/gtest.h>

#include "backends/core/metadata/cue_markup.h"
#include "backends/core/metadata/tags.h"
#include "backends/core/metadata/timecode.h"
#include "backends/core/metadata/track_label.h"

namespace vidlang {
namespace {

TEST(Metadata, ATimecodeMovesOnAtItsRateAndGoesRoundAtMidnight) {
    EXPECT_EQ(moved_timecode("23:59:59:20", 25, 30, 25), "00:00:01:00");
    EXPECT_EQ(moved_timecode("01:00:00:10", 50, 0, 25), "01:00:00:05");
    EXPECT_EQ(moved_timecode("noon", 25, 0, 25), "");
    const Rational ntsc(30'000, 1001);
    EXPECT_EQ(moved_timecode("00:00:59;29", ntsc, 1, ntsc), "00:01:00;02");
    EXPECT_EQ(moved_timecode("00:09:59;29", ntsc, 1, ntsc), "00:10:00;00");
    for (std::int64_t frames = 0; frames < 40'000; frames += 7) {
        ASSERT_EQ(timecode_frames(moved_timecode("00:00:00;00", ntsc, frames, ntsc), ntsc), frames);
    }
}

TEST(Metadata, ADateIsReadInItsZone) {
    EXPECT_EQ(date_text(date_seconds("2024-03-01T00:30:00.25+01:00").value()), "2024-02-29T23:30:00Z");
    EXPECT_EQ(date_seconds("1970-01-02"), 86'400);
    EXPECT_EQ(date_seconds("2023-02-29"), std::nullopt);
    EXPECT_EQ(date_seconds("2023-02-01 late"), std::nullopt);
}

TEST(Metadata, ALanguageHasThreeLetters) {
    EXPECT_EQ(language_code("pt-BR"), "por");
    EXPECT_EQ(language_code("GER"), "ger");
    EXPECT_EQ(language_code("und"), "");
    for (const char* text : {"German", "qq", "e", ""}) {
        EXPECT_EQ(language_code(text), std::nullopt) << text;
    }
}

TEST(Metadata, SubStationKeepsItsWordsAndTwoStyles) {
    const std::vector<TimedText::Run> runs{{"a\n"}, {"b", true, true}, {"{c}\u00e9"}};
    EXPECT_EQ(substation_runs("{\\pos(1,2)\\blur3}a\\N{\\i1\\b700}b{\\r\\p1}m 0 0{\\p0}{c}\xe9"), runs);
    EXPECT_TRUE(substation_runs("{\\p1}m 0 0 l 1 1").empty());
}

TEST(Metadata, ACuesWordsNeverBecomeMarkup) {
    const TimedText cue{0, 1, {{"<i> & x --> y\n\n"}, {"z\n", false, true}}};
    EXPECT_EQ(marked_up(cue, CueMarkup::webvtt), "&lt;i&gt; &amp; x --&gt; y\n<i>z</i>");
    EXPECT_EQ(marked_up(cue, CueMarkup::subrip), "<\u2060i> & x -\u2060-> y\n<i>z</i>");
}

TEST(Metadata, OverlappingCuesAreStacked) {
    const std::vector<TimedText> stacked{{0, 1, {{"a"}}}, {1, 2, {{"a"}, {"\n"}, {"b"}}}, {2, 3, {{"a"}}}};
    EXPECT_EQ(without_overlaps({{0, 3, {{"a"}}}, {1, 2, {{"b"}}}}), stacked);
}

}  // namespace
}  // namespace vidlang
