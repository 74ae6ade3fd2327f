#include "backends/core/schedule/splicing.h"

#include <array>
#include <random>

#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Every source is 300 frames in groups of 10, decoded as I0 P3 B1 B2 P6 B4 B5 P9 B7 B8.
class Splicing : public EditFixture, public Splicer {
protected:
    Splicing() {
        for (int group = 0; group < 300; group += 10) {
            for (const int frame : {0, 3, 1, 2, 6, 4, 5, 9, 7, 8}) {
                coded.push_back({{group + frame, 30}, frame == 0});
            }
        }
    }

    SpliceRules rules() const override { return {.keyframes_may_adjoin = false}; }
    std::string admit(const SourcePtr& source) override {
        admitted.push_back(source->shown);
        return admitted.size() > 1 ? "clash" : "";
    }
    std::vector<CodedFrame> index(const SourcePtr& /*source*/, Seconds /*from*/, Seconds /*to*/) override {
        return coded;
    }

    Media frames(int from, int to, const char* name = "a.mp4") { return cut(open(name), {from, 30}, {to, 30}); }
    std::vector<FrameRange> copied(const Media& media, const ExportOptions& options = {}) {
        std::vector<FrameRange> ranges;
        for (const Copy& copy : plan_copies(plan(media, "o.mp4", options), *this).copies) {
            ranges.push_back(copy.frames);
        }
        return ranges;
    }

    std::vector<CodedFrame> coded;
    std::vector<std::string> admitted;
};

TEST_F(Splicing, CopiesFromTheFirstKeyframeToTheLastFrameThatNeedsNoLaterOne) {
    EXPECT_THAT(copied(frames(15, 46)), ElementsAre(FrameRange{5, 29}));
}

TEST_F(Splicing, ACutBetweenFramesStillCopies) {
    EXPECT_THAT(copied(cut(open("a.mp4"), {34, 100}, 1)), ElementsAre(FrameRange{0, 20}));
}

TEST_F(Splicing, ADamagedPacketIsEncodedUpToTheNextKeyframe) {
    coded[15].intact = false;
    EXPECT_THAT(copied(frames(0, 30)), ElementsAre(FrameRange{0, 14}, FrameRange{20, 30}));
}

TEST_F(Splicing, ADroppedFrameIsEncodedUpToTheNextKeyframe) {
    coded.erase(coded.begin() + 15);
    EXPECT_THAT(copied(frames(0, 30)), ElementsAre(FrameRange{0, 14}, FrameRange{20, 30}));
}

TEST_F(Splicing, OneFrameIsNeverEncodedAloneBeforeACopy) {
    EXPECT_THAT(copied(frames(9, 30)), ElementsAre(FrameRange{11, 21}));
}

TEST_F(Splicing, AnOpenGroupIsEnteredWithoutItsLeadingFrames) {
    // The last two frames of each group now follow the next keyframe.
    coded.clear();
    for (int group = 0; group < 60; group += 10) {
        for (const int frame : {0, -2, -1, 3, 1, 2, 7, 4, 5, 6}) {
            coded.push_back({.start = {group + frame, 30}, .keyframe = frame == 0, .leading = frame < 0});
        }
    }
    const std::vector<Copy> copies = plan_copies(plan(frames(5, 39), "o.mp4"), *this).copies;
    ASSERT_EQ(copies.size(), 1);
    EXPECT_EQ(copies[0].frames, (FrameRange{5, 33}));
    EXPECT_EQ(copies[0].skipped, 2);
}

/// Random spacings and cuts. Each copied frame must show within half a frame of its time in the edit, and in order.
TEST(CopyRuns, FramesThatKeepTheirSpacingStayInTheirPlace) {
    std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
    const auto below = [&](int end) { return static_cast<int>(random() % end); };
    const Seconds step(1, 30);
    std::int64_t copied = 0;
    for (int round = 0; round < 200; ++round) {
        std::vector<CodedFrame> coded;
        for (Seconds time; time < 4; time += Seconds(std::array{7, 19, 20, 20, 21, 95}.at(below(6)), 600)) {
            coded.push_back({time, coded.size() % 12 == 0});
        }
        const Seconds cut(below(600), 600);
        const FrameRange frames{50, 80 + below(30)};
        const primitive::Footage footage{std::make_shared<Source>(), cut + step / 2, step};
        std::vector<Copy> copies;
        find_copies({frames, std::make_shared<FrameGraph>(FrameGraph{footage})}, coded, {}, false, copies);
        ASSERT_EQ(copies.size(), 1);
        const Copy& copy = copies[0];
        EXPECT_LE(copy.frames.end, frames.end);
        EXPECT_EQ(copy.position_of(copy.start), 0);
        EXPECT_LT(copy.position_of(copy.last_start), copy.frames.count());
        for (const CodedFrame& frame : coded) {
            if (frame.start >= copy.start && frame.start <= copy.last_start) {
                const Rational shown = copy.frames.begin - frames.begin + copy.position_of(frame.start);
                EXPECT_LE((shown - std::max(frame.start - cut, Seconds(0)) / step).abs(), Rational(1, 2));
                ++copied;
            }
        }
    }
    EXPECT_GT(copied, 200 * 20);
}

TEST_F(Splicing, TheLongerSourceWinsAClash) {
    EXPECT_THAT(copied(edit::concat({frames(0, 10), frames(0, 20, "b.mp4")})), ElementsAre(FrameRange{10, 30}));
}

TEST_F(Splicing, QualityOptionsTurnItOffButAPresetDoesNot) {
    EXPECT_THAT(copied(frames(0, 20), {.crf = 20}), IsEmpty());
    EXPECT_THAT(copied(frames(0, 20), {.bitrate = 500}), IsEmpty());
    EXPECT_THAT(copied(frames(0, 20), {.encoder = "libx264"}), IsEmpty());
    EXPECT_THAT(copied(frames(0, 20), {.copy = false}), IsEmpty());
    EXPECT_THAT(copied(frames(0, 20), {.preset = "fast"}), ElementsAre(FrameRange{0, 20}));
}

TEST_F(Splicing, EachObstacleHasItsReason) {
    const auto reason = [&](const Media& media, const ExportOptions& options) {
        const RenderPlan planned = plan(media, "o.mp4", options);
        return reason_to_encode(planned, planned.video()->segments[0], plan_copies(planned, *this));
    };
    EXPECT_THAT(reason(frames(0, 20), {.width = 640}), HasSubstr("size"));
    EXPECT_THAT(reason(frames(0, 20), {.fps = 25}), HasSubstr("frame rate"));
    EXPECT_THAT(reason(edit::reverse(frames(0, 20)), {}), HasSubstr("speed"));
    EXPECT_THAT(reason(edit::apply(frames(0, 20), effects::blur, {1}), {}), HasSubstr("changed"));
}

}  // namespace
}  // namespace vidlang
