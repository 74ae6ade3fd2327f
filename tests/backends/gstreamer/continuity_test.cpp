#include "backends/core/containers/continuity.h"

#include <vector>

#include <gtest/gtest.h>

namespace vidlang {
namespace {

TEST(Continuity, AJumpBetweenFramesIsBridgedAndOneWithinAFrameStays) {
    // A new frame starts at each of the packets that are numbered 14 and 7.
    const std::vector<int> stated{14, 15, 0, 1, 7, 8, 11, 12};
    for (const std::size_t size : {188, 192, 204}) {
        // The first read ends at each place in a header in turn, and after it.
        for (std::size_t split = 4 * size; split < 4 * size + 6; ++split) {
            std::vector<std::uint8_t> file(stated.size() * size);
            for (std::size_t n = 0; n < stated.size(); ++n) {
                file[n * size] = 0x47;
                file[n * size + 1] = n % 4 == 0 ? 0x41 : 0x01;
                file[n * size + 3] = static_cast<std::uint8_t>(0x10 | stated[n]);
            }
            ContinuityBridge bridge;
            bridge.renumber(0, std::span(file).first(split));
            bridge.renumber(static_cast<std::int64_t>(split), std::span(file).subspan(split));
            std::vector<int> seen(stated.size());
            for (std::size_t n = 0; n < seen.size(); ++n) {
                seen[n] = file[n * size + 3] - 0x10;
            }
            EXPECT_EQ(seen, (std::vector{14, 15, 0, 1, 2, 3, 6, 7})) << size << ' ' << split;
        }
    }
}

}  // namespace
}  // namespace vidlang
