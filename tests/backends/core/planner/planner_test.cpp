#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "tests/backends/core/planner/shown_frames.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Planner = EditFixture;

std::vector<std::string> top_steps(const RenderPlan& plan) {
    std::vector<std::string> steps;
    steps.reserve(plan.video()->segments.size());
    for (const Segment& segment : plan.video()->segments) {
        steps.push_back(fmt::format("{} {}", segment.frames.count(), describe(*segment.graph)));
    }
    return steps;
}

TEST_F(Planner, AFrameThatStartsOnTheMiddleIsNotYetShown) {
    EXPECT_THAT(shown_frames(plan(edit::speed(cut(open("a.mp4"), 0, {1, 5}), 2))),
                ElementsAre("a.mp4:0", "a.mp4:2", "a.mp4:4"));
}

TEST_F(Planner, ReversingNeverReachesOutsideTheCut) {
    const Media clip = edit::reverse(cut(open("a.mp4"), 1, {21, 20}));
    EXPECT_THAT(shown_frames(plan(clip)), ElementsAre("a.mp4:31", "a.mp4:30"));
}

TEST_F(Planner, HoldingRepeatsTheLastFrameThatWasSeen) {
    const Media clip = edit::hold(cut(open("a.mp4"), 0, {7, 100}), {1, 15});
    EXPECT_THAT(shown_frames(plan(clip)), ElementsAre("a.mp4:0", "a.mp4:1", "a.mp4:1", "a.mp4:1"));
}

TEST_F(Planner, AFadeLeavesTheMiddleUntouched) {
    EXPECT_THAT(
        top_steps(plan(edit::fade(open("a.mp4"), 1, 0, warn))),
        ElementsAre("30 composite [at 0, 0; opacity 0.01667 +0.03333/frame]", "270 footage \"a.mp4\" at 1.017 s"));
}

TEST_F(Planner, ColourCommandsFuseAcrossACut) {
    const Media brighter = edit::apply(open("a.mp4"), effects::brightness, {2});
    const RenderPlan fused = plan(edit::apply(cut(brighter, 0, 1), effects::hue, {5}));
    EXPECT_THAT(top_steps(fused), ElementsAre("30 grade brightness 2, hue 5"));
    EXPECT_EQ(fused.video()->segments[0].graph->parts, 2);
}

TEST_F(Planner, ANestedJoinFitsEachPictureOnlyOnce) {
    const Media inner = edit::concat({open("small.mp4"), open("b.mp4")});
    EXPECT_THAT(top_steps(plan(edit::concat({open("a.mp4"), inner}))),
                ElementsAre(HasSubstr("a.mp4"), "300 composite [at 160, 0]", HasSubstr("footage \"b.mp4\"")));
}

TEST_F(Planner, AStillOverlayFadesOutAtTheEndOfItsPicture) {
    const Media logo = edit::fade(open("logo.png"), 0, 1, warn);
    EXPECT_THAT(top_steps(plan(edit::overlay(open("a.mp4"), logo, {}, 0, warn))),
                ElementsAre("270 composite [at 0, 0] [at 240, 60]", HasSubstr("[at 240, 60; opacity 0.9833")));
}

TEST_F(Planner, ADraftDecodesStraightToItsSize) {
    const RenderPlan draft = plan(edit::apply(open("a.mp4"), effects::blur, {4}), "o.mp4", {.draft = true});
    EXPECT_THAT(top_steps(draft), ElementsAre("300 blur 2"));
    EXPECT_EQ(draft.video()->segments[0].graph->inputs[0]->size, (Size{640, 360}));
}

TEST_F(Planner, AStretchedAudioIsNotSplitByACrossfade) {
    const Media fast = edit::speed(open("a.wav"), 2);
    const AudioPlan audio = plan_audio(edit::crossfade({fast, fast}, 1));
    ASSERT_EQ(audio.clips.size(), 2);
    EXPECT_EQ(audio.clips[1].samples, (SampleRange{192'000, 432'000}));
}

TEST_F(Planner, ReversedAudioStartsOnTheLastSample) {
    const AudioPlan audio = plan_audio(edit::reverse(cut(open("a.wav"), 1, 2)));
    EXPECT_EQ(std::get<audio_source::Recording>(audio.clips.at(0).source).first, 95'999);
}

TEST_F(Planner, AFileThatIsCutOffServesOnlyItsStart) {
    Source source = *services.inspect("a.mp4");
    source.cut_off = 4;
    const Media clip = edit::open(std::make_shared<const Source>(source));
    EXPECT_EQ(plan(cut(clip, 0, 4)).video()->frames, 120);
    EXPECT_THAT(fault_of([&] { plan(cut(clip, 0, 5)); }), HasSubstr("ends at 4 s"));
}

TEST_F(Planner, TwentyThousandChainedJoinsFitTheStack) {
    const Media piece = cut(open("a.mp4"), 1, {11, 10});
    Media chain = piece;
    for (int i = 0; i < 20'000; ++i) {
        chain = edit::concat({chain, piece});
    }
    EXPECT_EQ(plan(chain).video()->segments.size(), 20'001);
}

TEST_F(Planner, TooManySegmentsMeetALimit) {
    const Media flicker = edit::loop_until(cut(open("a.mp4"), 0, {1, 30}), 40'000);
    EXPECT_THAT(fault_of([&] { plan(flicker); }), HasSubstr("limit of 1000000 segments"));
}

TEST_F(Planner, LayersThatDoubleMeetALimit) {
    Media clip = open("a.mp4");
    for (int i = 0; i < 60; ++i) {
        clip = edit::overlay(clip, edit::opacity(clip, 0.5), {}, 0, warn);
    }
    EXPECT_THAT(fault_of([&] { plan(clip); }), HasSubstr("limit"));
}

}  // namespace
}  // namespace vidlang
