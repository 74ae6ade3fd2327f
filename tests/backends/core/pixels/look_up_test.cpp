#include "backends/core/pixels/look_up.h"

#include <vector>

#include <gtest/gtest.h>

namespace vidlang {
namespace {

TEST(LookUp, GivesEveryLevelItsEntryAndLeavesThePadding) {
    LevelTable table{};
    for (int level = 0; level < 256; ++level) {
        table.at(level) = static_cast<std::uint8_t>(level * 77 + 5);
    }
    constexpr int stride = 400;
    for (const int width : {1, 63, 64, 65, 333}) {
        std::vector<std::uint8_t> levels(std::size_t{2} * stride);
        std::vector<std::uint8_t> wanted;
        for (std::size_t at = 0; at < levels.size(); ++at) {
            levels[at] = static_cast<std::uint8_t>(at);
            wanted.push_back(static_cast<int>(at % stride) < width ? table.at(levels[at]) : levels[at]);
        }
        const Plane plane{levels.data(), stride, {width, 2}};
        look_up(plane, plane, table);
        EXPECT_EQ(levels, wanted) << "at a width of " << width;
    }
}

}  // namespace
}  // namespace vidlang
