// cache-v1/ was written by release 0.1.0: it ran `pinned_script` with `--shard 1/1`, and `finished_script` plainly.

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

const std::string pinned_script = R"(color "red" 0.1 |> export "o.mp4" width: 64)";
const std::string finished_script = R"(tone 440 0.5 |> normalize |> export "o.m4a")";

class ReleasedCache : public CommandLine {
protected:
    ReleasedCache() {
        // The copies are new, so the pin has not expired.
        std::filesystem::copy(repository_path("tests/cli/released/cache-v1"), work / "cache",
                              std::filesystem::copy_options::recursive);
    }

    void expect_the_same_without_it(const std::string& script, const std::string& output) const {
        const Outcome outcome = work.render(script, words("--cache-dir cache --quiet"));
        EXPECT_EQ(outcome.err, "");
        const std::string with_cache = work.read(output);
        work.render(script, {"--no-cache"});
        EXPECT_TRUE(with_cache == work.read(output));
    }
};

TEST_F(ReleasedCache, ItsEntriesChangeNoResult) {
    expect_the_same_without_it(pinned_script, "o.mp4");
    expect_the_same_without_it(finished_script, "o.m4a");
}

TEST_F(ReleasedCache, ItsPinStillKeepsAJobsChunk) {
    const Arguments pins = work.names("cache/pins-v1");
    ASSERT_EQ(pins.size(), 1U);
    const std::string pinned_key = work.read("cache/pins-v1/" + pins[0]).substr(0, 32);
    ASSERT_GT(work.names("cache/entries-v1").size(), 1U);
    EXPECT_TRUE(ends(work.vidlang(words("cache clear --cache-dir cache")), 0));
    EXPECT_EQ(work.names("cache/entries-v1"), Arguments{pinned_key});
    EXPECT_EQ(work.names("cache/pins-v1"), pins);
}

}  // namespace
}  // namespace vidlang::test
