#include "backends/core/schedule/chunking.h"

#include <set>

#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "backends/core/schedule/fingerprint.h"
#include "backends/core/schedule/schedule.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using Keys = std::set<std::string>;

class Chunking : public EditFixture {
protected:
    Media long_clip() {
        Source source = *services.inspect("long.mp4");
        source.video->length = 600;
        return edit::open(std::make_shared<const Source>(source));
    }
    Keys keys(const Media& media, const ExportOptions& options = {}) {
        const RenderPlan planned = plan(media, "o.mkv", options);
        const VideoPlan& video = *planned.video();
        Keys all;
        for (const FrameRange chunk : split_into_chunks(video, {0, video.frames}, planned.encoding.draft)) {
            all.insert(fingerprint(video.format, planned.encoding) + fingerprint(video, chunk));
        }
        return all;
    }
    /// How many chunks of `after` must be encoded once `before` was.
    std::size_t new_chunks(const Media& before, const Media& after) {
        Keys fresh = keys(after);
        for (const std::string& key : keys(before)) {
            fresh.erase(key);
        }
        return fresh.size();
    }
    Media changed_source(const char* name) {
        Source source = *services.inspect(name);
        source.identity += "edited";
        return edit::open(std::make_shared<const Source>(source));
    }
};

TEST_F(Chunking, LengtheningTheIntroKeepsTheRest) {
    const Media body = cut(long_clip(), 0, 60);
    EXPECT_EQ(new_chunks(edit::concat({cut(open("a.mp4"), 0, 2), body}),
                         edit::concat({cut(open("a.mp4"), 0, {301, 100}), body})),
              1);
}

TEST_F(Chunking, TrimmingAShotKeepsItsMiddle) {
    EXPECT_EQ(new_chunks(cut(long_clip(), 0, 100), cut(long_clip(), 2, 97)), 2);
}

TEST_F(Chunking, ACaptionAddsNoKeyframe) {
    const Media clip = cut(long_clip(), 0, 50);
    const Media captioned = edit::overlay(clip, edit::text({{{"hi"}}}, {60, 60}, 2), {}, 10, warn);
    EXPECT_EQ(keys(captioned).size(), keys(clip).size());
    EXPECT_EQ(new_chunks(clip, captioned), 1);
}

TEST_F(Chunking, InADraftAChangedClipSparesItsNeighbours) {
    const Media clip = long_clip();
    const auto joined = [&](const Media& middle) {
        return edit::crossfade({cut(clip, 0, 6), middle, cut(clip, 200, 206)}, 1, TransitionStyle::dissolve);
    };
    const Keys before = keys(joined(cut(clip, 100, 106)), {.draft = true});
    const Keys after = keys(joined(cut(clip, 101, 106)), {.draft = true});
    EXPECT_EQ(after.size(), 5);
    EXPECT_EQ(std::ranges::count_if(after, [&](const std::string& key) { return before.contains(key); }), 3);
}

TEST_F(Chunking, QuickJumpsShareChunksThatSurviveAnEarlierEdit) {
    const Media clip = long_clip();
    std::vector<Media> jumps;
    jumps.reserve(200);
    for (int i = 0; i < 200; ++i) {
        jumps.push_back(cut(clip, Seconds(29, 10) * i, Seconds(29, 10) * i + Seconds(3, 10)));
    }
    EXPECT_LE(keys(edit::concat(jumps)).size(), 12);
    EXPECT_LE(new_chunks(edit::concat(jumps), edit::concat({jumps.begin() + 1, jumps.end()})), 2);
}

TEST_F(Chunking, EveryInputOfThePictureChangesItsKey) {
    const Media a = cut(open("a.mp4"), 0, 2);
    const auto text = [&](TextSpec text_spec, const Placement& place = {}) {
        return edit::overlay(a, edit::text(std::move(text_spec), {9, 9}, {}), place, 0, warn);
    };
    const std::vector<Keys> variants{
        keys(a),
        keys(cut(changed_source("a.mp4"), 0, 2)),
        keys(cut(open("a.mp4"), 1, 3)),
        keys(cut(open("a.mp4"), 0, 3)),
        keys(cut(edit::speed(open("a.mp4"), 2), 0, 2)),
        keys(edit::reverse(a)),
        keys(edit::apply(a, effects::brightness, {2})),
        keys(edit::apply(a, effects::brightness, {2.000001})),
        keys(edit::apply(a, effects::contrast, {2})),
        keys(edit::flip(a, edit::Axis::horizontal)),
        keys(edit::flip(a, edit::Axis::vertical)),
        keys(edit::crop(a, {0, 0, {64, 64}})),
        keys(edit::crop(a, {2, 0, {64, 64}})),
        keys(edit::crop(a, {0, 2, {64, 64}})),
        keys(edit::apply(a, effects::blur, {1})),
        keys(edit::apply(a, effects::blur, {2})),
        keys(edit::apply(a, effects::zoom, {2})),
        keys(edit::apply(a, effects::zoom, {Curve({{0, 2}, {2, 3}})})),
        keys(edit::opacity(a, 0.5)),
        keys(edit::opacity(a, 0.6)),
        keys(edit::crossfade({a, a}, 2, TransitionStyle::dissolve)),
        keys(edit::crossfade({a, a}, 2, TransitionStyle::wipe)),
        keys(edit::flat({1, 0, 0}, 2)),
        keys(edit::flat({0, 1, 0}, 2)),
        keys(text({{{"one"}}})),
        keys(text({.runs = {{"one"}}, .colour = {1, 2, 3}})),
        keys(text({{{"one"}}}, {.x = 5})),
        keys(text({{{"one"}}}, {.y = 5})),
        keys(a, {.width = 640}),
        keys(a, {.fps = 25}),
        keys(a, {.crf = 21}),
        keys(a, {.bitrate = 900}),
        keys(a, {.preset = "fast"}),
        keys(a, {.codec = "vp9"}),
        keys(a, {.encoder = "other"}),
    };
    EXPECT_EQ(std::set(variants.begin(), variants.end()).size(), variants.size());
}

TEST_F(Chunking, EveryInputOfTheAudioChangesItsKey) {
    const Media a = open("a.wav");
    const std::vector<Media> variants{a,
                                      changed_source("a.wav"),
                                      cut(a, 0, 2),
                                      cut(a, 1, 3),
                                      edit::delay(a, 1),
                                      edit::hold(a, 1),
                                      edit::reverse(a),
                                      edit::volume(a, 0.5),
                                      edit::volume(a, 0.6),
                                      edit::fade(a, 1, 0, warn),
                                      edit::fade(a, 2, 0, warn),
                                      edit::pitch(a, 2),
                                      edit::pitch(a, 3),
                                      edit::pitch(edit::reverse(a), 3),
                                      edit::tone(440, 10),
                                      edit::tone(441, 10)};
    Keys all;
    for (const Media& variant : variants) {
        all.insert(fingerprint(plan_audio(variant)));
    }
    EXPECT_EQ(all.size(), variants.size());
}

TEST(Shards, ShareEachKeyOnceAndBalanceTheCost) {
    Schedule schedule{.audio = {AudioChunk{.decision = {.key = "sound", .cost = 3}}}};
    for (const char* key : {"a", "b", "c", "a", "d", "e", ""}) {
        schedule.chunks.push_back({{}, {.key = key, .cost = 1}});
    }
    EXPECT_THAT(share_of(schedule, {0, 2}), testing::ElementsAre("sound", "d"));
    EXPECT_THAT(share_of(schedule, {1, 2}), testing::ElementsAre("a", "b", "c", "e"));
    EXPECT_THAT(share_of(schedule, {8, 9}), testing::IsEmpty());
}

}  // namespace
}  // namespace vidlang
