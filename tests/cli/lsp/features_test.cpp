#include <gmock/gmock.h>

#include "tests/support/fixtures.h"
#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

class LspFeatures : public testing::Test {
protected:
    std::vector<std::string> completions(const std::string& text) {
        editor.type(text);
        std::vector<std::string> labels;
        for (const Json& item : Json(editor.ask("completion").at("result"))) {
            labels.push_back(item["label"]);
        }
        return labels;
    }

    std::string hover() { return editor.ask("hover")["result"]["contents"]["value"].dump(); }
    std::string hover(const std::string& text) {
        editor.type(text);
        return hover();
    }

    std::string active_parameter(const std::string& text) {
        editor.type(text);
        const Json help = editor.ask("signatureHelp").at("result");
        const Json& signature = help.at("signatures").at(0);
        const Json& range = signature["parameters"].at(help["activeParameter"].get<std::size_t>())["label"];
        return signature["label"].get<std::string>().substr(range[0], range[1].get<int>() - range[0].get<int>());
    }

    std::string definition(const std::string& text) {
        editor.type(text);
        return range_text(editor.ask("definition").at("result").at("range"));
    }

    std::vector<std::string> renamed(const Json& reply, const std::string& file = "s.vl") const {
        std::vector<std::string> ranges;
        for (const Json& edit : reply.at("result").at("changes").at(editor.uri(file))) {
            ranges.push_back(range_text(edit["range"]));
        }
        return ranges;
    }

    Json rename(const std::string& text, const std::string& name) {
        editor.type(text);
        return editor.ask("rename", {{"newName", name}});
    }

    Editor editor;
};

TEST_F(LspFeatures, CompletesCommandsAndFunctionsAfterAPipe) {
    EXPECT_THAT(completions("n := 1\nwarm := [c] ( c )\ntone 440 1 |> ^"),
                AllOf(IsSupersetOf({"volume", "warm"}), Not(Contains("n")), Not(Contains("while"))));
}

TEST_F(LspFeatures, CompletesOnlyVariablesInScope) {
    EXPECT_THAT(completions("a := 1\nif true { b := 2 }\nfor c in [1] { print ^ }\nd := 3"),
                ElementsAre("a", "c", "stream", "true", "false", "not"));
}

TEST_F(LspFeatures, CompletesOptionsAndTheirChoices) {
    EXPECT_THAT(completions("export \"a.mp4\" c^"), IsSupersetOf({"crf:", "codec:"}));
    EXPECT_THAT(completions("x |> crossfade 1 style: \"^"),
                ElementsAre("dissolve", "wipe", "slide", "black", "white", "iris", "push", "zoom"));
}

TEST_F(LspFeatures, CompletesPathsThatSuitTheCommand) {
    for (const char* file :
         {"clips/10.mp4", "clips/2.mp4", "clips/.hidden.mp4", "clips/a.srt", "clips/b.vl", "clips/old/c"}) {
        editor.work().write(file, "");
    }
    EXPECT_THAT(completions("open \"clips/1^\""), ElementsAre("2.mp4", "10.mp4", "old/"));
    EXPECT_EQ(range_text(editor.ask("completion")["result"][0]["textEdit"]["range"]), "0:12-0:13");
    EXPECT_THAT(completions("x |> subtitles \"clips/^"), ElementsAre("a.srt", "old/"));
    EXPECT_THAT(completions("import \"clips/^"), ElementsAre("b.vl", "old/"));
}

TEST_F(LspFeatures, CompletesNothingInCommentsOrText) {
    EXPECT_THAT(completions("# a |> ^"), IsEmpty());
    EXPECT_THAT(completions("text \"a^\""), IsEmpty());
}

TEST_F(LspFeatures, HoverGivesAClipsLengthSizeAndRate) {
    editor.work().add("a.mp4", numbered_clip({.seconds = 2}));
    editor.type("a := open \"a.mp4\" |> cut 0.5\n^a |> mute\nbroken := (");
    EXPECT_TRUE(eventually([&] { return hover().find("1.5 s, 128x72, 30 fps, 48000 Hz") != std::string::npos; }))
        << hover();
    EXPECT_THAT(hover(), HasSubstr("a: Clip\\n"));
}

TEST_F(LspFeatures, HoverExplainsCommandsOptionsAndLiterals) {
    EXPECT_THAT(hover("x |> spe^ed 2"), HasSubstr("how many times as fast"));
    EXPECT_THAT(hover("x |> loop unt^il: 2"), HasSubstr("the length of the result"));
    EXPECT_THAT(hover("print 1:3^0"), HasSubstr("90: Number"));
    EXPECT_THAT(hover("tone 1 1\nstr^eam"), HasSubstr("Audio"));
}

TEST_F(LspFeatures, SignatureHelpFollowsTheArguments) {
    EXPECT_EQ(active_parameter("x |> cut ^"), "from");
    EXPECT_EQ(active_parameter("x |> cut n - 1^"), "from");
    EXPECT_EQ(active_parameter("x |> cut (max 1 2) ^"), "to");
    EXPECT_EQ(active_parameter("cut x 1 -2^"), "to");
    EXPECT_EQ(active_parameter("a := open ^"), "path");
    EXPECT_EQ(active_parameter("export \"a.mp4\" crf: ^"), "crf:");
    EXPECT_EQ(active_parameter("x |> volume [[0, 1], [2, ^"), "k");
    EXPECT_EQ(active_parameter("warm := [c, amount] ( c )\nx |> warm ^"), "amount");
}

TEST_F(LspFeatures, DefinitionRespectsShadowing) {
    EXPECT_EQ(definition("a := 1\nf := [a] ( ^a )"), "1:6-1:7");
    EXPECT_EQ(definition("a := 1\nf := [a] ( a )\nprint ^a +"), "0:0-0:1");
}

TEST_F(LspFeatures, DefinitionReachesIntoAnImport) {
    editor.work().write("my looks.vl", "\nwarm := 1");
    EXPECT_EQ(definition("import \"my looks.vl\"\nprint wa^rm"), "1:0-1:4");
    EXPECT_EQ(editor.ask("definition")["result"]["uri"], editor.uri("my%20looks.vl"));
}

TEST_F(LspFeatures, RenameLeavesCommandsStarsAndOtherScopes) {
    EXPECT_THAT(renamed(rename("spe^ed := 2\nspeed = * + 1\ntone 1 1 |> speed speed\nf := [speed] ( speed )", "rate")),
                ElementsAre("0:0-0:5", "1:0-1:5", "2:18-2:23"));
}

TEST_F(LspFeatures, RenameReachesIntoBrokenStatements) {
    EXPECT_THAT(renamed(rename("^a := 2\nprint (a +", "b")), ElementsAre("0:0-0:1", "1:7-1:8"));
}

TEST_F(LspFeatures, RenameReachesOpenScriptsThatImportTheName) {
    editor.type("import \"s.vl\"\nprint a", "user.vl");
    EXPECT_THAT(renamed(rename("^a := 2", "b"), "user.vl"), ElementsAre("1:6-1:7"));
}

TEST_F(LspFeatures, RenameRefusesWhatWouldChangeTheMeaning) {
    for (const char* name : {"while", "two words", "_", "", "b", "c"}) {
        EXPECT_EQ(rename("^a := 1\nb := 2\nf := [c] ( a + c )", name)["error"]["code"], -32803) << name;
    }
    EXPECT_TRUE(rename("pr^int 1", "say").contains("error"));
}

TEST_F(LspFeatures, RenameRefusesANameThatOnlyAnImporterUses) {
    editor.type("import \"s.vl\"\nf := [b] ( a + b )\nprint (f 1)", "user.vl");
    EXPECT_EQ(rename("^a := 2", "b")["error"]["code"], -32803);
}

TEST_F(LspFeatures, RenameTakesANameFromAnotherScope) {
    EXPECT_THAT(renamed(rename("f := [b] ( b )\ng := [^a] ( a )", "b")), ElementsAre("1:6-1:7", "1:11-1:12"));
}

TEST_F(LspFeatures, FormatsAWholeScriptButNoBrokenOne) {
    editor.type("a:=1\nb:=a\n");
    const Json edit = editor.ask("formatting")["result"].at(0);
    EXPECT_EQ(edit["newText"], "a := 1\nb := a\n");
    EXPECT_EQ(range_text(edit["range"]), "0:0-2:0");
    editor.type("a:=(");
    EXPECT_EQ(editor.ask("formatting")["result"], Json::array());
}

TEST_F(LspFeatures, CompletesAndExplainsFields) {
    const std::string record = "r := (title: \"x\", inner: (at: 1))\n";
    EXPECT_THAT(completions(record + "print r.^"), ElementsAre("inner", "title"));
    EXPECT_THAT(completions(record + "print \"\\(r.inner.a^)\""), ElementsAre("at"));
    EXPECT_THAT(completions(record + "print (upper r.inner.^"), ElementsAre("at"));
    EXPECT_THAT(completions(record + "print \"\\(r.title) ti^\""), IsEmpty());
    EXPECT_THAT(completions("cues \"a.srt\" |> filter [w] ( w.^ )"), ElementsAre("end", "start", "text"));
    EXPECT_THAT(hover(record + "print r.inn^er"), HasSubstr("inner: (at: Number)"));
}

TEST_F(LspFeatures, KnowsTheColumnsOfATableAndWritesNothing) {
    editor.work().write("t.csv", "File Name;Start\nx;1:30\n");
    const std::string start = "write \"o.txt\" \"x\"\nfor row in read \"t.csv\" { print row.";
    EXPECT_THAT(completions(start + "^ }"), ElementsAre("file_name", "start"));
    EXPECT_THAT(hover(start + "st^art }"), AllOf(HasSubstr("start: String"), HasSubstr("1:30"), HasSubstr("in row 2")));
    EXPECT_FALSE(editor.work().has("o.txt"));
}

TEST_F(LspFeatures, RenamesInsideAStringButNoField) {
    EXPECT_THAT(renamed(rename("^a := (a: 1)\nprint \"a \\(a.a)\"", "b")), ElementsAre("0:0-0:1", "1:11-1:12"));
}

TEST_F(LspFeatures, ReportsABadCueAtItsFile) {
    editor.work().write("a.srt", "1\n00:00:02,000 --> 00:00:01,000\nx\n\n2\n00:00:03,000 --> 00:00:04,000\ny\n");
    editor.type("all := cues \"a.srt\"");
    const Json found = editor.diagnostics().at(0);
    EXPECT_EQ(found["code"], "bad-cue");
    EXPECT_EQ(found["relatedInformation"][0]["location"]["uri"], editor.uri("a.srt"));
}

}  // namespace
}  // namespace vidlang::test
