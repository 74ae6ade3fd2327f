#include <set>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "backends/core/planner/planner.h"
#include "backends/core/schedule/chunking.h"
#include "backends/core/schedule/fingerprint.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

/// The cache keys of the last second of a clip after these commands: its video's, and then its audio's.
std::string repaired_key(const std::string& commands, const std::string& cube = "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n") {
    SampleHost host;
    host.files.add("a.cube", cube);
    host.files.add("b.cube", cube);
    const ScriptOutcome outcome =
        host.run(fmt::format(R"(open "talk.mp4" |> {} |> cut -1 |> export "o.mp4")", commands));
    EXPECT_EQ(messages(outcome), "");
    const RenderPlan plan = plan_export(outcome.exports.at(0).media, "o.mp4", {},
                                        [&]() -> Typesetter& { return host.fake_services.typesetter(); });
    return fingerprint(*plan.video(), {0, 30}) + fingerprint(*plan.audio());
}

TEST(RepairKeys, DifferWithEverySetting) {
    std::set<std::string> keys;
    for (const char* commands : {"volume 1",
                                 R"(chromakey "green")",
                                 R"(chromakey "blue")",
                                 R"(chromakey "green" tolerance: 0.3)",
                                 R"(chromakey "green" softness: 0.3)",
                                 R"(lut "a.cube")",
                                 R"(lut "a.cube" strength: 0.5)",
                                 "stabilize",
                                 "stabilize smoothing: 0.1",
                                 "stabilize zoom: 1.01",
                                 R"(native ffmpeg: "hflip")",
                                 R"(native ffmpeg: "vflip")",
                                 R"(native ffmpeg: "hue=h=t")",
                                 R"(delay 1 |> native ffmpeg: "hue=h=t")",
                                 "denoise",
                                 "denoise 2",
                                 "compress",
                                 "compress ratio: 4",
                                 "compress threshold: -9dB",
                                 "compress attack: 1ms",
                                 "compress release: 1",
                                 "limit",
                                 "limit -3dB",
                                 "limit release: 1"}) {
        EXPECT_TRUE(keys.insert(repaired_key(commands)).second) << commands;
    }
}

TEST(RepairKeys, GoByALutsContentAndNotByItsName) {
    EXPECT_EQ(repaired_key(R"(lut "a.cube")"), repaired_key(R"(lut "b.cube")"));
    EXPECT_NE(repaired_key(R"(lut "a.cube")"), repaired_key(R"(lut "a.cube")", "LUT_1D_SIZE 2\n0 0 0\n1 1 0\n"));
}

TEST(RepairKeys, HoldOnlyWhatAFilterHears) {
    EXPECT_EQ(repaired_key("denoise"), repaired_key("fade 1 0 |> denoise"));
    const std::string dip = "volume [[7, 1], [7.5, 0], [8, 1]] |> ";
    EXPECT_NE(repaired_key("denoise"), repaired_key(dip + "denoise"));
    EXPECT_EQ(repaired_key("limit"), repaired_key(dip + "limit"));
}

}  // namespace
}  // namespace vidlang::test
