// What the parser and the checker hand to the dumps, the formatter and the language server.

#include <gtest/gtest.h>

#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

std::string bracketed(const ParseNode& node, const SourceFile& file) {
    if (node.token) {
        return std::string(file.text(node.span));
    }
    std::string text = '(' + std::string(node.name);
    for (const ParseNode& child : node.children) {
        text += ' ' + bracketed(child, file);
    }
    return text + ')';
}

ScriptOutcome parsed(const std::string& script) {
    SampleHost host;
    return run_script({.name = "s.vl", .bytes = script, .last_stage = ScriptStage::parse, .keep_tree = KeepTree::yes},
                      host);
}

std::string tree_of(const std::string& script) {
    const ScriptOutcome outcome = parsed(script);
    return bracketed(outcome.program.files[0].tree, outcome.sources[0]);
}

Lines declared_types(const std::string& script) {
    Lines types;
    const ScriptOutcome outcome = SampleHost().run(script);
    for (const auto& [span, declaration] : outcome.analysis.declarations) {
        types.push_back(declaration.name + ": " + type_name(declaration.type));
    }
    return types;
}

TEST(ParseTree, UsesTheOriginalRuleNames) {
    EXPECT_EQ(tree_of("a |> volume 1.5"),
              "(program (statement (expression (assignable (value (simpleValue (identifier a))) |> "
              "(pipeline (command volume (argumentList (value (simpleValue (literal 1.5))))))))))");
}

TEST(ParseTree, KeepsEveryLevelOfArithmetic) {
    EXPECT_EQ(tree_of("a = * + 1"),
              "(program (statement (assignment (identifierList (identifier a)) = (expression (assignable (value "
              "(mathExpr (term (factor (primary (simpleValue (literal *)))) + "
              "(factor (primary (simpleValue (literal 1))))))))))))");
}

TEST(Tokens, HaveTheirRolesAndIncludeComments) {
    const ScriptOutcome outcome = parsed("é = * # why\n|> cut -1 x: 2*3");
    std::string names;
    for (const Token& token : outcome.program.files[0].tokens) {
        names += std::string(token_name(token.kind)) + ' ';
    }
    EXPECT_EQ(names,
              "IDENTIFIER ASSIGN SELF_STAR COMMENT LINE_BREAK PIPE COMMAND_NAME SIGN NUMBER LABEL COLON NUMBER TIMES "
              "NUMBER END ");
}

TEST(PartialAst, KeepsTheStatementsAroundABrokenOne) {
    const ScriptOutcome outcome = parsed("if true {\n a := )\n b := 2\n}");
    const auto& statement = std::get<ast::IfStatement>(outcome.program.files[0].script.statements.at(0).node);
    const auto& body = statement.branches.at(0).body.statements;
    EXPECT_EQ(std::get<ast::BrokenStatement>(body.at(0).node).names.at(0).text, "a");
    EXPECT_EQ(std::get<ast::Assignment>(body.at(1).node).names.at(0).text, "b");
}

TEST(Analysis, InfersSidesThroughListsAndFunctions) {
    EXPECT_EQ(declared_types("v, a := open \"talk.mp4\"\nl := [a, a] |> map [i, el] ( el |> volume i )\nj := concat l"),
              (Lines{"v: Video", "a: Audio", "l: List<Audio>", "i: Number", "el: Audio", "j: Audio"}));
}

TEST(Analysis, CannotTellAFolderFromAFileByItsName) {
    EXPECT_EQ(declared_types("all := open \"takes\""), Lines{"all: Clip or List<Clip>"});
}

TEST(Analysis, LeadsFromAUseToTheInnermostDeclaration) {
    const ScriptOutcome outcome = SampleHost().run("a := 1\nif true { a := 2; print a }");
    EXPECT_EQ(outcome.analysis.references.at({0, 31, 32}).declaration, (Span{0, 17, 18}));
}

TEST(Analysis, KnowsTheFieldsOfRecordsInListsAndFunctions) {
    EXPECT_EQ(declared_types("l := [(b: 1), (a: \"x\", b: 2)]\nm := l |> map [el] (n: [el.b])"),
              (Lines{"l: List<(a: String, b: Number)>", "m: List<(n: List<Number>)>", "el: (a: String, b: Number)"}));
}

TEST(Analysis, ATypeStaysSmallWhenRecordsDouble) {
    std::string script = "r := (a: 1)\n";
    for (int level = 0; level < 100; ++level) {
        script += "r = (a: r, b: [r])\n";
    }
    EXPECT_LT(declared_types(script + "s := r").back().size(), 10'000U);
}

}  // namespace
}  // namespace vidlang::test
