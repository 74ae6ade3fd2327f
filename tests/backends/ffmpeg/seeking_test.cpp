#include <gtest/gtest.h>

#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/workshop.h"

namespace vidlang::test {
namespace {

TEST(Seeking, FullChromaFromAnOldX264DecodesAsItDoesFromTheStart) {
    const Workshop shop("ffmpeg");
    shop.add("a.mp4", packaged_sample("cockatoo.mp4"));
    const Outcome outcome = shop.render(R"(a := open "a.mp4" |> picture
        a |> cut 3.85 3.9 |> export "sought.mkv" width: 160 codec: "ffv1"
        a |> cut 0 3.9 |> export "whole.mkv" width: 160 codec: "ffv1")",
                                        {"-q"});
    EXPECT_EQ(outcome.err, "");
    EXPECT_TRUE(watch(shop / "sought.mkv")[0] == watch(shop / "whole.mkv").frames.back());
}

TEST(Seeking, SoundLandsOnItsSampleDespiteStampsInMilliseconds) {
    for (const char* codec : {"libopus", "libvorbis", "flac"}) {
        const Workshop shop("ffmpeg");
        shop.add("a.mka", sound_clip({.seconds = 4, .options = std::string("-c:a ") + codec, .extension = ".mka"}));
        shop.render(R"(a := open "a.mka"; a |> export "whole.wav"; a |> cut 3.111 3.5 |> export "sought.wav")");
        EXPECT_TRUE(close_to(listen(shop / "sought.wav").between(0, 0.25),
                             listen(shop / "whole.wav").between(3.111, 3.361), 0.002))
            << codec;
    }
}

}  // namespace
}  // namespace vidlang::test
