#include <gtest/gtest.h>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using Reports = std::vector<std::string>;

Reports reports_on(const std::string& script) {
    return lines_and_codes(SampleHost().run(script));
}

TEST(LoudnessCommands, AClipWithoutAudioPassesQuietly) {
    EXPECT_EQ(reports_on(R"(open "silent.mp4" |> normalize |> dropsilence |> duck (tone 440 1))"), Reports{});
}

TEST(LoudnessCommands, NormalizingSilenceIsAWarning) {
    EXPECT_EQ(reports_on("silence 2 |> normalize"), Reports{"1 no-effect"});
}

TEST(LoudnessCommands, DuckingUnderNoVoiceIsAWarning) {
    EXPECT_EQ(reports_on(R"(tone 440 2 |> duck (open "silent.mp4"))"), Reports{"1 no-effect"});
}

TEST(LoudnessCommands, DroppingEverythingIsAnError) {
    EXPECT_EQ(reports_on("silence 2 |> dropsilence"), Reports{"1 out-of-range"});
}

TEST(LoudnessCommands, ALevelWithoutItsUnitIsRefused) {
    EXPECT_EQ(reports_on("tone 440 2 |> dropsilence below: -40\ntone 440 2 |> duck (tone 1000 1) by: 12"),
              (Reports{"1 out-of-range", "2 out-of-range"}));
}

}  // namespace
}  // namespace vidlang::test
