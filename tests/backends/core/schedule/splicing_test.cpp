#include "backends/core/schedule/splicing.h"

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
