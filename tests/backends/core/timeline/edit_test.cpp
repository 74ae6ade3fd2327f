#include <gmock/gmock.h>

#include "tests/support/fakes/cutting_room.h"

namespace vidlang {
namespace {

using testing::HasSubstr;
using Edit = CuttingRoom;

Media clip_with_sound_until(Seconds end) {
    return edit::open(std::make_shared<const Source>(
        Source{.picture = PictureStream{.size = {64, 36}, .length = 2}, .sounds = {SoundStream{.end = end}}}));
}

TEST_F(Edit, SoundIsTrimmedUnlessItFarOutlastsThePicture) {
    EXPECT_EQ(clip_with_sound_until(1).sound->length, 2);
    EXPECT_EQ(clip_with_sound_until({9, 4}).sound->length, 2);
    EXPECT_EQ(clip_with_sound_until(3).picture->length, 3);
}

TEST_F(Edit, ACutPastTheEndWarnsOnlyBeyondAFrame) {
    EXPECT_EQ(cut(open("a.mp4"), 9, {1003, 100}).length(), 1);
    EXPECT_TRUE(doubts.empty());
    EXPECT_EQ(cut(open("a.mp4"), 9, 11).length(), 1);
    EXPECT_EQ(doubts, std::vector{edit::Doubt::cut_past_end});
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
    EXPECT_EQ(edit::grade(clip, {Adjustment::Kind::hue, 360}).picture, clip.picture);
    EXPECT_EQ(edit::speed(edit::speed(clip, 3), {1, 3}).sound, clip.sound);
    EXPECT_EQ(edit::concat({cut(clip, 0, 4), cut(clip, 4, 10)}).picture, clip.picture);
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
