#include <gmock/gmock.h>

#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class LspQuickFix : public testing::Test {
protected:
    Json actions(int first_line, int last_line, const Json& context = {{"diagnostics", Json::array()}}) {
        const Json range{{"start", {{"line", first_line}, {"character", 0}}},
                         {"end", {{"line", last_line}, {"character", 0}}}};
        return editor.ask("codeAction", {{"range", range}, {"context", context}}).at("result");
    }

    /// Each as its range and its new text.
    std::vector<std::string> edits(int first_line, int last_line) {
        std::vector<std::string> found;
        for (const Json& action : actions(first_line, last_line)) {
            const Json& edit = action.at("edit").at("changes").at(editor.uri("s.vl")).at(0);
            found.push_back(range_text(edit["range"]) + ' ' + edit["newText"].get<std::string>());
        }
        return found;
    }

    Editor editor;
};

TEST_F(LspQuickFix, IsOfferedForAHabit) {
    EXPECT_EQ(editor.server_capabilities()["codeActionProvider"]["codeActionKinds"], Json::array({"quickfix"}));
    editor.type("beep := tone 440 2\nbeep.subclip(0, 1)  # The start.\n");
    const Json published = editor.diagnostics();
    const Json offered = actions(1, 1);
    ASSERT_EQ(offered.size(), 1U);
    EXPECT_EQ(offered[0]["title"], "Write beep |> cut 0 1");
    EXPECT_EQ(offered[0]["kind"], "quickfix");
    EXPECT_EQ(offered[0]["diagnostics"], published);
    EXPECT_THAT(edits(1, 1), ElementsAre("1:0-1:18 beep |> cut 0 1"));
}

TEST_F(LspQuickFix, RewritesAWholeBlock) {
    editor.type("for i in range(3):\n    print(i, 1)\n");
    EXPECT_THAT(edits(0, 0), ElementsAre("0:0-1:15 for i in range 0 3 {\n    print i 1\n}"));
}

TEST_F(LspQuickFix, IsOfferedForAWarningAndAMisspellingInUtf16) {
    editor.type("n := 1\nprint \"🎬\" \"{n}\"\nprint \"🎬\" (rund n)\n");
    EXPECT_THAT(edits(0, 2), ElementsAre(R"vl(1:11-1:16 "\(n)")vl", "2:12-2:16 round"));
}

TEST_F(LspQuickFix, KeepsToTheLinesAndKindsAskedFor) {
    editor.type("echo 1\nprint 2\n");
    EXPECT_EQ(actions(0, 0).size(), 1U);
    EXPECT_THAT(actions(1, 1), IsEmpty());
    EXPECT_THAT(actions(0, 0, {{"only", Json::array({"refactor"})}}), IsEmpty());
}

TEST_F(LspQuickFix, FollowsTheLatestText) {
    editor.type("echo 1\n");
    editor.diagnostics();
    editor.type("print 0\necho 22\n");
    EXPECT_THAT(edits(0, 1), ElementsAre("1:0-1:7 print 22"));
}

}  // namespace
}  // namespace vidlang::test
