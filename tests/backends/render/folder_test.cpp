#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

TEST_P(Render, AFolderSkipsWhatIsNoMediaButNotWhatIsDamaged) {
    warnings_of(R"(color "navy" 0.1 |> export "in/a.mp4" width: 64)");
    work.write("in/empty.mp4", "");
    work.write("in/words.mp4", "not a video\n");
    const std::string said = warnings_of(R"(open "in" |> concat |> export "o.mp4")");
    EXPECT_TRUE(mentions(said, "\"in/empty.mp4\" is empty, so it is skipped"));
    EXPECT_TRUE(mentions(said, "\"in/words.mp4\" is not a media file, so it is skipped"));
    EXPECT_EQ(watch(work / "o.mp4").count(), 3);

    work.write("in/b.mp4", work.read("in/a.mp4").substr(0, 200));
    EXPECT_TRUE(mentions(errors_of(R"(open "in" |> concat |> export "o.mp4")"), "\"in/b.mp4\" is cut off"));
}

}  // namespace
}  // namespace vidlang::test
