#include "backends/core/cache/cache.h"

#include <gtest/gtest.h>

#include "backends/core/base/digest.h"
#include "tests/support/temp_folder.h"

namespace vidlang {
namespace {

class Caching : public testing::Test {
protected:
    static std::filesystem::path entry(const std::string& key) { return "entries-v1/" + key; }
    /// Stores 100 bytes that were last used that many hours ago.
    void store_aged(const std::string& key, int hours) const {
        ASSERT_TRUE(cache.store(key, std::string(100, 'x')));
        std::filesystem::last_write_time(folder / entry(key),
                                         std::filesystem::file_time_type::clock::now() - std::chrono::hours(hours));
    }

    test::TempFolder folder;
    Cache cache{folder.path(), 250};
    std::string a = digest("a");
    std::string b = digest("b");
    std::string c = digest("c");
};

TEST_F(Caching, AnEntryAppearsOnlyWhenCommitted) {
    const auto writer = cache.write(a);
    writer->append("bytes");
    EXPECT_EQ(cache.load(a), std::nullopt);
    EXPECT_TRUE(writer->commit());
    EXPECT_EQ(cache.load(a), "bytes");
}

TEST_F(Caching, AnAbandonedEntryLeavesNothing) {
    cache.write(a)->append("bytes");
    EXPECT_TRUE(folder.names("entries-v1").empty());
}

TEST_F(Caching, AChangedOrShortenedEntryIsAMiss) {
    cache.store(a, "bytes");
    const std::string whole = folder.read(entry(a));
    for (const std::string& damaged : {"B" + whole.substr(1), whole.substr(0, whole.size() - 1), std::string()}) {
        folder.write(entry(a), damaged);
        EXPECT_EQ(cache.load(a), std::nullopt);
    }
}

TEST_F(Caching, AnEntryUnderAnotherKeyIsAMiss) {
    cache.store(a, "bytes");
    folder.write(entry(b), folder.read(entry(a)));
    EXPECT_EQ(cache.load(b), std::nullopt);
}

TEST_F(Caching, AFolderThatCannotBeMadeStoresNothing) {
    const Cache blocked(folder.write("file", "") / "cache");
    EXPECT_FALSE(blocked.store(a, "bytes"));
    EXPECT_EQ(blocked.usage().entries, 0);
}

TEST_F(Caching, TrimmingRemovesWhatWasUsedLongestAgo) {
    store_aged(a, 3);
    store_aged(b, 2);
    store_aged(c, 1);
    cache.load(a);
    cache.trim();
    EXPECT_TRUE(cache.contains(a) && cache.contains(c));
    EXPECT_FALSE(cache.contains(b));
}

TEST_F(Caching, PinnedEntriesStayUntilUnpinned) {
    store_aged(a, 1);
    cache.pin({a, b});
    EXPECT_EQ(cache.clear().entries, 0);
    cache.unpin({a, b});
    EXPECT_EQ(cache.clear().entries, 1);
}

TEST_F(Caching, AnOpenEntrySurvivesEviction) {
    cache.store(a, "bytes");
    const auto reader = cache.read(a);
    cache.clear();
    std::string bytes(5, ' ');
    EXPECT_TRUE(reader->read(bytes));
    EXPECT_EQ(bytes, "bytes");
}

TEST_F(Caching, ClearingSparesOtherFiles) {
    folder.write("entries-v1/holiday.mp4", "mine");
    cache.clear();
    EXPECT_EQ(folder.read("entries-v1/holiday.mp4"), "mine");
}

}  // namespace
}  // namespace vidlang
