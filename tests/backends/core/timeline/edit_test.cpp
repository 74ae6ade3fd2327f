#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using testing::HasSubstr;
using Edit = EditFixture;

Media clip_with_audio_until(Seconds end) {
    return edit::open(std::make_shared<const Source>(
        Source{.video = VideoStream{.size = {64, 36}, .length = 2}, .audio_streams = {AudioStream{.end = end}}}));
}

TEST_F(Edit, AudioIsTrimmedUnlessItFarOutlastsThePicture) {
    EXPECT_EQ(clip_with_audio_until(1).audio()->length, 2);
    EXPECT_EQ(clip_with_audio_until({9, 4}).audio()->length, 2);
    EXPECT_EQ(clip_with_audio_until(3).video()->length, 3);
}

TEST_F(Edit, ACutPastTheEndWarnsOnlyBeyondAFrame) {
    EXPECT_EQ(cut(open("a.mp4"), 9, {1003, 100}).length(), 1);
    EXPECT_TRUE(edit_warnings.empty());
    EXPECT_EQ(cut(open("a.mp4"), 9, 11).length(), 1);
    EXPECT_EQ(edit_warnings, std::vector{edit::EditWarning::cut_past_end});
}

TEST_F(Edit, AnEmptyCutStatesTheLength) {
    EXPECT_THAT(fault_of([&] { cut(open("a.mp4"), 11, 12); }), HasSubstr("\"a.mp4\" lasts 10 s"));
}

TEST_F(Edit, ACrossfadeNamesThePieceThatIsTooShort) {
    EXPECT_THAT(fault_of([&] { edit::crossfade({open("a.mp4"), open("short.mp4"), open("a.mp4")}, {3, 4}); }),
                HasSubstr("\"short.mp4\""));
}

TEST_F(Edit, AJoinTakesTheSizeOfItsFirstMovingPicture) {
    const Media joined = edit::concat({edit::flat({}, 1), open("a.jpg"), open("small.mp4"), open("a.mp4")});
    EXPECT_EQ(joined.size(), (Size{320, 240}));
    EXPECT_EQ(joined.rate(), 25);
}

TEST_F(Edit, AnEditThatChangesNothingGivesItsInput) {
    const Media clip = open("a.mp4");
    EXPECT_EQ(edit::apply(clip, effects::hue, {360}).video(), clip.video());
    EXPECT_EQ(edit::speed(edit::speed(clip, 3), {1, 3}).audio(), clip.audio());
    EXPECT_EQ(edit::concat({cut(clip, 0, 4), cut(clip, 4, 10)}).video(), clip.video());
}

TEST_F(Edit, DoublingMeetsTheLengthLimit) {
    Media clip = open("a.mp4");
    EXPECT_THAT(fault_of([&] {
                    for (int i = 0; i < 60; ++i) {
                        clip = edit::concat({clip, clip});
                    }
                }),
                HasSubstr("limit"));
}

}  // namespace
}  // namespace vidlang
