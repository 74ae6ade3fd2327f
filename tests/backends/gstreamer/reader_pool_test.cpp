#include "backends/gstreamer/input/reader_pool.h"

#include <gtest/gtest.h>

namespace vidlang::gst {
namespace {

class GstReaderPool : public testing::Test {
protected:
    struct Reader {
        int file;
        int position;
        std::shared_ptr<int> open;
    };

    ReaderPool<Reader>::Lease lend(int file, int position = 0) {
        const auto distance = [=](const Reader& idle) {
            return idle.file == file ? std::optional<Seconds>(std::abs(idle.position - position)) : std::nullopt;
        };
        return pool.lend(distance, [&] { return std::make_unique<Reader>(file, position, token); });
    }
    long open_readers() const { return token.use_count() - 1; }

    std::shared_ptr<int> token = std::make_shared<int>();
    ReaderPool<Reader> pool;
};

TEST_F(GstReaderPool, LendsTheNearestReaderOfAFile) {
    std::ignore = std::array{lend(1, 0), lend(1, 50), lend(2, 40)};
    EXPECT_EQ(lend(1, 40)->position, 50);
}

TEST_F(GstReaderPool, StaysSmallOverManyFiles) {
    for (int file = 0; file < 300; ++file) {
        lend(file);
    }
    EXPECT_EQ(open_readers(), 3);
}

TEST_F(GstReaderPool, KeepsAllThatOneSegmentNeeded) {
    std::ignore = std::array{lend(1), lend(2), lend(3), lend(4), lend(5)};
    lend(6);
    EXPECT_EQ(open_readers(), 6);
}

}  // namespace
}  // namespace vidlang::gst
