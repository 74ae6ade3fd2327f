#include <gmock/gmock.h>

#include "tests/support/fixtures.h"
#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

/// On a busy machine, diagnostics without media come first.
Json first_diagnostic(Editor& editor, const std::string& file = "s.vl") {
    Json all;
    while (all.empty()) {
        all = editor.diagnostics(file);
    }
    return all[0];
}

TEST(Lsp, ExitsCleanlyOnlyAfterShutdown) {
    Editor polite;
    EXPECT_TRUE(polite.request("shutdown").at("result").is_null());
    polite.notify("exit");
    EXPECT_EQ(polite.wait().status, 0);
    EXPECT_EQ(Editor().wait().status, 1);
}

TEST(Lsp, AnswersBadMessagesWithErrorsAndGoesOn) {
    Editor editor;
    editor.send_bytes("{not json");
    EXPECT_EQ(editor.receive([](const Json& message) { return message.contains("error"); })["error"]["code"], -32700);
    EXPECT_EQ(editor.request("workspace/unheardOf")["error"]["code"], -32601);
    EXPECT_EQ(editor.request("textDocument/hover", {{"position", 3}})["error"]["code"], -32602);
    editor.notify("textDocument/didClose", {{"textDocument", {{"uri", "file:///never-opened.vl"}}}});
    EXPECT_TRUE(editor.request("shutdown").contains("result"));
}

TEST(Lsp, SaysWhatItIsToSomeoneWhoTypesAtIt) {
    const Outcome outcome = WorkFolder().vidlang({"lsp"}, {.input = "hello\r\n\r\n"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("started by an editor"));
}

TEST(Lsp, DiagnosticsFollowTheTyping) {
    Editor editor;
    editor.type("intro := 1\nprint intor");
    const Json diagnostic = editor.diagnostics().at(0);
    EXPECT_EQ(diagnostic["code"], "undefined-name");
    EXPECT_EQ(range_text(diagnostic["range"]), "1:6-1:11");
    EXPECT_THAT(diagnostic["message"].dump(), HasSubstr("did you mean 'intro'"));
    editor.type("intro := 1\nprint intro");
    EXPECT_EQ(editor.diagnostics(), Json::array());
}

TEST(Lsp, CountsInUtf16AndTakesAnyLineEnding) {
    Editor editor;
    editor.type("é := 1\r\nprint \"🎬é\" é nobody\r\n");
    EXPECT_EQ(range_text(editor.diagnostics().at(0)["range"]), "1:14-1:20");
    editor.move_to(1, 12);
    EXPECT_EQ(range_text(editor.ask("definition")["result"]["range"]), "0:0-0:1");
}

TEST(Lsp, FindsMediaBesideTheScriptOrAtTheRoot) {
    Editor editor;
    editor.work().add("a.mp4", numbered_clip());
    editor.work().add("edits/b.mp4", numbered_clip());
    for (const char* file : {"a.mp4", "b.mp4"}) {
        editor.type(std::string("open \"") + file + "\" |> cut 5", "edits/s.vl");
        EXPECT_THAT(first_diagnostic(editor, "edits/s.vl")["message"].dump(), HasSubstr("lasts 1 s"));
    }
}

TEST(Lsp, WritesNoExportAndPrintsNothing) {
    Editor editor;
    editor.type("print 12345\ntone 440 1 |> export \"a.wav\"\nopen \"a.wav\" |> cut 9");
    EXPECT_EQ(first_diagnostic(editor)["code"], "out-of-range");
    EXPECT_THAT(editor.wait().out, testing::Not(HasSubstr("12345")));
    EXPECT_THAT(editor.work().names(), testing::IsEmpty());
}

TEST(Lsp, AnUnsavedImportCountsAndItsErrorsShowAtTheImport) {
    Editor editor;
    editor.type("k := 2", "looks.vl");
    editor.type("import \"looks.vl\"\nprint k");
    EXPECT_EQ(editor.diagnostics(), Json::array());
    editor.type("k := nobody", "looks.vl");
    const Json diagnostic = first_diagnostic(editor);
    EXPECT_EQ(range_text(diagnostic["range"]), "0:7-0:17");
    EXPECT_EQ(diagnostic["relatedInformation"][0]["location"]["uri"], editor.uri("looks.vl"));
}

TEST(Lsp, ClosingADocumentClearsItsDiagnostics) {
    Editor editor;
    editor.type("(");
    EXPECT_EQ(editor.diagnostics().size(), 1U);
    editor.notify("textDocument/didClose", {{"textDocument", {{"uri", editor.uri("s.vl")}}}});
    EXPECT_EQ(editor.diagnostics(), Json::array());
}

TEST(Lsp, AnswersAtEveryPlaceInABrokenScript) {
    Editor editor;
    const std::string line = R"(} a := [x] ( x |> cut -1 at: ) ]|> "\é { for , in import ")";
    editor.type(line);
    for (int character = 0; character <= std::ssize(line); ++character) {
        editor.move_to(0, character);
        for (const char* method : {"completion", "hover", "signatureHelp", "references"}) {
            ASSERT_TRUE(editor.ask(method).contains("result")) << method << " at " << character;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
