#include <thread>

#include <gtest/gtest.h>

#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

const std::string ladder = R"(a := open "a.mp4" |> remove 0.3 0.5
for w in [128, 96, 64] { export a (w .. ".mp4") width: w crf: 10 preset: "veryfast" })";

TEST(SharedDecoding, GivesTheFilesThatSeparateRendersGive) {
    const WorkFolder shared("ffmpeg");
    const WorkFolder separate("ffmpeg");
    shared.add("a.mp4", numbered_clip());
    separate.add("a.mp4", numbered_clip());
    shared.render(ladder);
    separate.render(ladder, {"--no-cache"});
    for (const char* name : {"128.mp4", "96.mp4", "64.mp4"}) {
        EXPECT_TRUE(shared.read(name) == separate.read(name)) << name;
    }
    EXPECT_EQ(watch(shared / "96.mp4").numbers(), joined({counting(0, 9), counting(15, 15)}));
}

TEST(SharedDecoding, HasEncodedEveryExportBeforeTheFirstIsWritten) {
    const WorkFolder work("ffmpeg");
    work.add("a.mp4", numbered_clip({.audio = ""}));
    // A folder in the way makes each export fail before it encodes anything of its own.
    for (const char* name : {"128.mp4", "96.mp4", "64.mp4"}) {
        work.write(Path(name) / "file", "");
    }
    EXPECT_EQ(work.attempt(ladder).status, 1);
    const std::string plan = work.vidlang({"dump", "plan", "script.vl"}).out;
    if (std::thread::hardware_concurrency() <= 8) {
        EXPECT_NE(plan.find("reuse"), std::string::npos) << plan;
        EXPECT_EQ(plan.find("`crf:` is set"), std::string::npos) << plan;
    }
}

TEST(SharedDecoding, TwoLayersOfOneSourceKeepTheirOwnTimes) {
    const WorkFolder work("ffmpeg");
    work.add("a.mp4", numbered_clip({.audio = ""}));
    work.render(R"(a := open "a.mp4"
                   [a, a |> saturation 0, (a |> cut 0 0.5) .. (a |> cut 0 0.5)] |> stack "h" |> export "o.mp4" crf: 10)");
    const DecodedVideo video = watch(work / "o.mp4");
    EXPECT_EQ(video.numbers({0, 0, 128, 72}), counting(0, 30));
    EXPECT_EQ(video.numbers({128, 0, 128, 72}), counting(0, 30));
    EXPECT_EQ(video.numbers({256, 0, 128, 72}), joined({counting(0, 15), counting(0, 15)}));
}

}  // namespace
}  // namespace vidlang::test
