#include <gtest/gtest.h>

#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

TEST(Seeking, FullChromaFromAnOldX264DecodesAsItDoesFromTheStart) {
    const WorkFolder work("ffmpeg");
    work.add("a.mp4", packaged_sample("cockatoo.mp4"));
    const Outcome outcome = work.render(R"(a := open "a.mp4" |> picture
        a |> cut 3.85 3.9 |> export "sought.mkv" width: 160 codec: "ffv1"
        a |> cut 0 3.9 |> export "whole.mkv" width: 160 codec: "ffv1")",
                                        {"-q"});
    EXPECT_EQ(outcome.err, "");
    EXPECT_TRUE(watch(work / "sought.mkv")[0] == watch(work / "whole.mkv").frames.back());
}

TEST(Seeking, AudioLandsOnItsSampleDespiteStampsInMilliseconds) {
    for (const char* codec : {"libopus", "libvorbis", "flac"}) {
        const WorkFolder work("ffmpeg");
        work.add("a.mka", audio_clip({.seconds = 4, .options = std::string("-c:a ") + codec, .extension = ".mka"}));
        work.render(R"(a := open "a.mka"; a |> export "whole.wav"; a |> cut 3.111 3.5 |> export "sought.wav")");
        EXPECT_TRUE(close_to(listen(work / "sought.wav").between(0, 0.25),
                             listen(work / "whole.wav").between(3.111, 3.361), 0.002))
            << codec;
    }
}

}  // namespace
}  // namespace vidlang::test
