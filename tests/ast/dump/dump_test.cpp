#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "ast/dump/label_lines.h"
#include "ast/dump/plan_tree.h"
#include "ast/dump/script_trees.h"
#include "backends/core/planner/planner.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;
using testing::Not;

ScriptOutcome with_tree(const std::string& script) {
    SampleHost host;
    return run_script({.name = "s.vl", .bytes = script, .last_stage = ScriptStage::check, .keep_tree = KeepTree::yes},
                      host);
}

LabelledTree parse_tree_of(const ScriptOutcome& outcome) {
    return labelled_parse_tree(outcome.program.files[0].tree, outcome.sources[0]);
}

std::string ast_text_of(const std::string& script) {
    const ScriptOutcome outcome = with_tree(script);
    return tree_text(labelled_ast(outcome.program.files[0].script, outcome.analysis));
}

TEST(Dump, TokensHavePositionsInCharacters) {
    const ScriptOutcome outcome = with_tree("é := -1 # one\n");
    EXPECT_EQ(token_table(outcome.program.files[0].tokens, outcome.sources[0]),
              "1:1     IDENTIFIER       é\n"
              "1:3     DECLARE          :=\n"
              "1:6     SIGN             -\n"
              "1:7     NUMBER           1\n"
              "1:9     COMMENT          # one\n"
              "1:14    END\n");
}

TEST(Dump, CompactTreeFoldsChains) {
    EXPECT_EQ(tree_text(compacted(parse_tree_of(with_tree("a |> volume 1.5")))),
              "program › statement › expression › assignable\n"
              "├─ value › simpleValue › identifier › IDENTIFIER a\n"
              "├─ PIPE |>\n"
              "└─ pipeline › command\n"
              "   ├─ COMMAND_NAME volume\n"
              "   └─ argumentList › value › simpleValue › literal › NUMBER 1.5\n");
}

TEST(Dump, AstShowsTypes) {
    EXPECT_EQ(ast_text_of("a := tone 440 1 |> volume 2 * 3"),
              "script\n"
              "└─ declaration\n"
              "   ├─ name a : Audio\n"
              "   └─ pipeline : Audio\n"
              "      ├─ call tone : Audio\n"
              "      │  ├─ number 440 : Number\n"
              "      │  └─ number 1 : Number\n"
              "      └─ call volume : Audio\n"
              "         └─ operation * : Number\n"
              "            ├─ number 2 : Number\n"
              "            └─ number 3 : Number\n");
}

TEST(Dump, AstKeepsAStringOnOneLine) {
    EXPECT_THAT(ast_text_of(R"(print "a\n\"b\"")"), HasSubstr(R"(string "a\n\"b\"" : String)"));
}

TEST(Dump, JsonHasAVersionAndSpans) {
    const ScriptOutcome outcome = with_tree("\n  x := \"é\"");
    const auto json = nlohmann::json::parse(tree_json(compacted(parse_tree_of(outcome)), "tree", outcome.sources));
    EXPECT_EQ(json["version"], 1);
    EXPECT_EQ(json["stage"], "tree");
    EXPECT_EQ(json["root"]["children"][2], nlohmann::json::parse(R"({"kind": "STRING", "text": "\"é\"", "children": [],
        "folded": ["expression", "assignable", "value", "simpleValue", "literal"],
        "line": 2, "column": 8, "end_line": 2, "end_column": 11})"));
}

TEST(Dump, UsersTextIsNeverMarkup) {
    const LabelledTree tree{"STRING", "\"<i>&\\N]%%{`\x1b"};
    EXPECT_THAT(tree_dot(tree, Growth::down), HasSubstr("&#34;&#60;i&#62;&#38;\\\\N&#93;%%{`"));
    EXPECT_THAT(tree_mermaid(tree, Growth::down), HasSubstr("#34;#60;i#62;#38;#92;N#93;#37;#37;#123;#96;"));
    EXPECT_THAT(tree_text(tree), Not(HasSubstr("\x1b")));
}

TEST(Dump, MermaidLinksChildrenToTheirParent) {
    const LabelledTree tree{.kind = "a", .children = {{.kind = "b", .children = {{"c", "1", "Number"}}}, {"d"}}};
    EXPECT_EQ(tree_mermaid(tree, Growth::right),
              "flowchart LR\n  n0[\"a\"]\n  n0 --- n1[\"b\"]\n  n1 --- n2[\"c<br>1<br>Number\"]\n  n0 --- n3[\"d\"]\n");
}

TEST(Dump, ALongLabelIsWrappedBetweenCharactersAndCutShort) {
    std::string text = "x";
    for (int i = 0; i < 5000; ++i) {
        text += "é";
    }
    const std::vector<std::string> lines = boxed_lines(text);
    EXPECT_EQ(lines.front(), text.substr(0, 71));
    EXPECT_EQ(lines.size(), 25U);
    EXPECT_EQ(lines.back(), "…");
}

TEST(Dump, PlanListsSegmentsAndAudioClips) {
    SampleHost host;
    const ScriptOutcome outcome = host.run(R"(a := open "talk.mp4"
                                              (a |> cut 1 2) .. (a |> cut 4 6 |> hue 9 |> speed 2) |> export "o.mp4")");
    const Export& request = outcome.exports.at(0);
    const std::string text = tree_text(labelled_plan(plan_export(request.media, request.path, {}, {})));
    EXPECT_THAT(text, HasSubstr("picture 60 frames of 1280x720 at 30 fps, yuv420p bt709, h264"));
    EXPECT_THAT(text, testing::ContainsRegex(R"(segment frames \[30, 60\), at 1 s.*grade.*hue.*footage "talk.mp4")"));
    EXPECT_THAT(text, testing::ContainsRegex(R"(strand samples \[48000, 96000\): stretch.*└─ strand .*from 4 s)"));
}

TEST(Dump, TheAstHasRecordsAndInterpolationsWithTheirTypes) {
    const ScriptOutcome outcome = SampleHost().run(R"vl(print "at \((t: 3).t)")vl");
    EXPECT_THAT(tree_text(labelled_ast(outcome.program.files[0].script, outcome.analysis)),
                testing::ContainsRegex(
                    R"(interpolation.*String.*string "at ".*access \.t.*Number.*record.*\(t: Number\).*field t)"));
}

}  // namespace
}  // namespace vidlang::test
