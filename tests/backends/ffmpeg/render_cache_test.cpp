#include <csignal>

#include <gmock/gmock.h>
#include <sys/stat.h>

#include "tests/backends/ffmpeg/grainy_clip.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

class RenderCache : public testing::Test {
protected:
    RenderCache() {
        work.add("a.mp4", grainy_clip(3));
        work.add("b.mp4", grainy_clip(3, 100));
    }

    static std::string montage(const std::string& intro_length = "1") {
        return R"(concat (open "a.mp4" |> cut 0 )" + intro_length + R"() (open "b.mp4") |> hue 9 |> export "o.mp4")";
    }
    /// Each entry with its inode, which changes if it is written again.
    std::map<Path, ino_t> entries() const {
        std::map<Path, ino_t> found;
        for (const auto& item : std::filesystem::recursive_directory_iterator(work.cache_home())) {
            if (struct stat status{};
                item.is_regular_file() && !item.path().has_extension() && stat(item.path().c_str(), &status) == 0) {
                found[item.path()] = status.st_ino;
            }
        }
        return found;
    }
    std::string without_cache(const std::string& script) const {
        work.render(script, {"--no-cache"});
        return work.read("o.mp4");
    }
    bool renders_the_same(const std::string& script, const Arguments& flags = {}) const {
        work.render(script, flags);
        const std::string cached = work.read("o.mp4");
        return cached == without_cache(script);
    }

    WorkFolder work{"ffmpeg"};
};

TEST_F(RenderCache, ASecondRunEncodesNothingAndWritesTheSameFile) {
    work.render(montage());
    const auto before = entries();
    EXPECT_EQ(before.size(), 3);
    EXPECT_TRUE(renders_the_same(montage()));
    EXPECT_EQ(entries(), before);
}

TEST_F(RenderCache, ALongerIntroEncodesOnlyItselfAndTheAudio) {
    work.render(montage());
    EXPECT_TRUE(renders_the_same(montage("1.51")));
    EXPECT_EQ(entries().size(), 5);
}

TEST_F(RenderCache, TheNumberOfJobsChangesNothing) {
    EXPECT_TRUE(renders_the_same(montage(), {"--jobs", "5"}));
}

TEST_F(RenderCache, AnEditThatKeepsSizeAndTimeIsNoticed) {
    const auto raw_clip = [](int first) {
        return read_file(numbered_clip({.first = first, .audio = "", .options = "-c:v rawvideo", .extension = ".nut"}));
    };
    const auto written = std::filesystem::last_write_time(work.write("c.nut", raw_clip(0)));
    work.render(R"(open "c.nut" |> export "o.mp4")");
    std::filesystem::last_write_time(work.write("c.nut", raw_clip(500)), written);
    work.render(R"(open "c.nut" |> export "o.mp4")");
    EXPECT_EQ(watch(work / "o.mp4").numbers(), counting(500, 30));
}

TEST_F(RenderCache, DamagedEntriesAreMadeAgain) {
    work.render(montage());
    for (const auto& [path, inode] : entries()) {
        std::string bytes = read_file(path);
        bytes[bytes.size() / 2] ^= 1;
        work.write(path, bytes);
    }
    EXPECT_TRUE(renders_the_same(montage()));
}

TEST_F(RenderCache, ACacheThatCannotBeWrittenIsHarmless) {
    EXPECT_TRUE(renders_the_same(montage(), {"--cache-dir", "a.mp4/cache"}));
}

TEST_F(RenderCache, TwoRunsAtOnceAgree) {
    const auto first = work.start({"-e", montage()});
    const auto second = work.start({"-e", montage()});
    EXPECT_EQ(first->wait().status, 0);
    EXPECT_EQ(second->wait().status, 0);
    EXPECT_TRUE(renders_the_same(montage()));
}

TEST_F(RenderCache, AWarningOutlivesTheRunThatFoundIt) {
    const std::string loud = R"(open "a.mp4" |> volume 9 |> export "o.mp4")";
    work.render(loud);
    EXPECT_THAT(work.render(loud).err, HasSubstr("clips"));
}

TEST_F(RenderCache, AnInterruptedRenderKeepsItsFinishedChunks) {
    // The first clip is quick, and the rest takes far longer than this test. One job finishes chunks in their order.
    const std::string start = R"(a := open "a.mp4" |> picture |> hue 9; b := open "b.mp4" |> picture |> hue 9; )";
    const auto job = work.start({"--jobs", "1", "-e", start + R"(concat a (b |> speed 0.0001) |> export "o.mp4")"});
    ASSERT_TRUE(eventually([&] { return entries().size() >= 3; }));
    job->signal(SIGINT);
    EXPECT_EQ(job->wait().status, 128 + SIGINT);
    const auto kept = entries();
    work.render(start + R"(a |> export "o.mp4")");
    EXPECT_EQ(entries(), kept);
}

}  // namespace
}  // namespace vidlang::test
