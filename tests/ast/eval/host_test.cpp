#include <gtest/gtest.h>

#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

ScriptOutcome run_with(SampleHost& host, const std::string& script, std::vector<VariableSetting> settings) {
    return run_script({.name = "s.vl", .bytes = script, .settings = std::move(settings)}, host);
}

TEST(Settings, ConvertToTheLiteralsType) {
    SampleHost host;
    run_with(host, "n := -1\ns := \"a\"\nb := false\nprint n+1 s b", {{"n", "1:30"}, {"s", "\"7\\"}, {"b", "true"}});
    EXPECT_EQ(host.printed, Lines{"91 \"7\\ true"});
}

TEST(Settings, ThatDoNotConvertStopTheScript) {
    for (const char* value : {"", "soon", "1,5", "1+1", "-", "1e3", "1:"}) {
        SampleHost host;
        EXPECT_EQ(lines_and_codes(run_with(host, "print 1\nn := 0", {{"n", value}})), Lines{"2 bad-setting"}) << value;
        EXPECT_EQ(host.printed, Lines{});
    }
}

TEST(Settings, ReachOnlyTopLevelLiterals) {
    SampleHost host;
    const ScriptOutcome outcome =
        run_with(host, "sum := 1 + 1\nif true { inner := 1 }", {{"sum", "1"}, {"inner", "1"}});
    EXPECT_EQ(lines_and_codes(outcome), (Lines{"1 bad-setting", "1 bad-setting"}));
}

TEST(Settings, SuggestAName) {
    SampleHost host;
    EXPECT_NE(messages(run_with(host, "start := 1", {{"strat", "1"}})).find("did you mean 'start'?"),
              std::string::npos);
}

TEST(Exports, CarryTheirOptionsAndTheDraftFlag) {
    SampleHost host;
    const std::string script =
        R"(open "talk.mp4" |> export "o.mkv" width: 639.6 fps: 30000/1001 crf: 18 codec: "hevc" copy: false)";
    const ExportOptions options =
        run_script({.name = "s.vl", .bytes = script, .draft = true}, host).exports.at(0).options;
    EXPECT_EQ(options.width, 640);
    EXPECT_EQ(options.fps, Rational(30000, 1001));
    EXPECT_EQ(options.crf, Rational(18));
    EXPECT_EQ(options.codec, "hevc");
    EXPECT_FALSE(options.copy);
    EXPECT_TRUE(options.draft);
}

TEST(Inputs, IncludeImportsMediaAndWhatIsMissing) {
    const ScriptOutcome outcome = SampleHost().run("import \"looks.vl\"\nopen \"talk.mp4\"\nopen \"later.mp4\"");
    EXPECT_EQ(Lines(outcome.inputs.begin(), outcome.inputs.end()),
              (Lines{"/project/later.mp4", "/project/looks.vl", "/project/talk.mp4"}));
}

TEST(MissingFile, IsFoundBesideTheScript) {
    SampleHost host;
    const ScriptOutcome outcome = run_script({.name = "takes/s.vl", .bytes = "open \"take2.mp4\""}, host);
    EXPECT_NE(messages(outcome).find("exists beside the script"), std::string::npos) << messages(outcome);
}

TEST(Patterns, GiveWayToAFileOfThatName) {
    SampleHost host;
    host.files.add("t*.mp4");
    host.run("print (name (open \"t*.mp4\"))");
    EXPECT_EQ(host.printed, Lines{"t*"});
}

TEST(Folders, SkipAndNameEachFileThatIsNoMedia) {
    SampleHost host;
    host.files.add("takes/broken1.mp4");
    host.files.add("takes/broken2.mp4");
    EXPECT_EQ(lines_and_codes(host.run("print (open \"takes\" |> count)")),
              (Lines{"1 skipped-file", "1 skipped-file"}));
    EXPECT_EQ(host.printed, Lines{"3"});
}

TEST(Import, OfMediaIsNotAScript) {
    SampleHost host;
    host.files.add("talk.mp4", std::string(64, '\0'));
    EXPECT_EQ(lines_and_codes(host.run("import \"talk.mp4\"\nprint x")), Lines{"talk.mp4:1 not-a-script"});
}

class RenderingHost : public SampleHost {
public:
    bool render_now(const Export& request, Diagnostics& /*diagnostics*/) override {
        if (request.path == "full.mp4") {
            throw Fault(FaultKind::cannot_write, "the disk is full");
        }
        files.add(request.path);
        rendered.push_back(request.path);
        return true;
    }

    Lines rendered;
};

TEST(Reopening, RendersThatExportAloneAndOnce) {
    RenderingHost host;
    const ScriptOutcome outcome =
        host.run("open \"talk.mp4\"\nexport \"a.mp4\"\nexport \"b.mp4\"\nopen \"b.mp4\"\nopen \"./b.mp4\"");
    EXPECT_EQ(host.rendered, Lines{"b.mp4"});
    EXPECT_FALSE(outcome.exports.at(0).is_rendered);
    EXPECT_TRUE(outcome.exports.at(1).is_rendered);
}

TEST(Reopening, RendersNothingOnceAnErrorIsKnown) {
    RenderingHost host;
    host.run("open \"talk.mp4\" |> export \"a.mp4\"\nopen \"a.mp4\"\nprint nope");
    EXPECT_EQ(host.rendered, Lines{});
}

TEST(Reopening, BlamesAFailedRenderOnTheExport) {
    EXPECT_EQ(lines_and_codes(RenderingHost().run("open \"talk.mp4\" |> export \"full.mp4\"\nopen \"full.mp4\"")),
              Lines{"1 cannot-write"});
}

TEST(Polling, LetsTheHostStopAnEndlessLoop) {
    struct Stop : std::exception {};
    struct ImpatientHost : SampleHost {
        void poll() override { throw Stop(); }
    };
    EXPECT_THROW(ImpatientHost().run("while true { }"), Stop);
}

}  // namespace
}  // namespace vidlang::test
