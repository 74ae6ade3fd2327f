#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

class CacheOptions : public CommandLine {
protected:
    void render_clip(const Arguments& flags = {}, const Launch& launch = {}) const {
        work.render(R"(color "red" 0.2 |> export "o.mp4" width: 64)", flags, launch);
    }
    bool is_empty(const Arguments& flags = {}) const {
        return says(output_of(Arguments{program_path(), "cache", "info"} + flags, work.prepared()), "entries  0\n");
    }
};

TEST_F(CacheOptions, InfoShowsTheFolderAndTheLimit) {
    EXPECT_EQ(
        work.vidlang(words("cache info --cache-size 1.5G")).out,
        "folder   " + (work.cache_home() / "vidlang").string() + "\nentries  0\nsize     0 B\nlimit    1.5 GiB\n");
}

TEST_F(CacheOptions, ClearRemovesWhatARenderStored) {
    render_clip();
    EXPECT_FALSE(is_empty());
    EXPECT_TRUE(says(work.vidlang(words("cache clear")).out, "removed 1 entry"));
    EXPECT_TRUE(is_empty());
}

TEST_F(CacheOptions, NoCacheStoresNothing) {
    render_clip({"--no-cache"});
    EXPECT_TRUE(std::filesystem::is_empty(work.cache_home()));
}

TEST_F(CacheOptions, AnotherFolderCanBeChosen) {
    render_clip({"--cache-dir", "mine"});
    EXPECT_TRUE(is_empty());
    EXPECT_FALSE(is_empty({"--cache-dir", "mine"}));
}

TEST_F(CacheOptions, ARunEndsByTrimmingToTheLimit) {
    render_clip({}, {.environment = {{"VIDLANG_CACHE_SIZE", "10"}}});
    EXPECT_TRUE(is_empty());
}

TEST_F(CacheOptions, ARenderNeedsNoHome) {
    render_clip({}, {.environment = {{"HOME", std::nullopt}, {"XDG_CACHE_HOME", std::nullopt}}});
    EXPECT_EQ(work.names(), words("o.mp4 script.vl"));
}

}  // namespace
}  // namespace vidlang::test
