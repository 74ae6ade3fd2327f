#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/fixtures.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

std::string dumped_plan(const WorkFolder& work, const Arguments& flags = {}) {
    return work.vidlang(Arguments{"dump", "plan", "script.vl"} + flags).out;
}

TEST(DumpCommand, TreeNeedsOnlyValidSyntax) {
    const Outcome outcome = WorkFolder().vidlang({"dump", "tree", "-e", "nobody |> knows 1"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("COMMAND_NAME knows"));
}

TEST(DumpCommand, ABrokenScriptHasTokensButNoTree) {
    const Outcome tokens = WorkFolder().vidlang({"dump", "tokens", "-e", "a := ("});
    EXPECT_EQ(tokens.status, 1);
    EXPECT_THAT(tokens.out, HasSubstr("OPEN_PAREN"));
    EXPECT_EQ(WorkFolder().vidlang({"dump", "tree", "-e", "a := ("}).out, "");
}

TEST(DumpCommand, AnUnknownStageIsAUsageError) {
    const Outcome outcome = WorkFolder().vidlang({"dump", "script.vl"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("tokens, tree, ast, plan"));
}

TEST(DumpCommand, SvgShowsAStringAsItIsWritten) {
    const Outcome outcome = WorkFolder().vidlang({"dump", "tree", "--format=svg", "-e", R"(print "<b>&amp;\\N")"});
    EXPECT_THAT(outcome.out, HasSubstr(R"(&quot;&lt;b&gt;&amp;amp;\\N&quot;</text>)"));
}

TEST(DumpCommand, SvgWithoutGraphvizNamesIt) {
    const Outcome outcome =
        WorkFolder().vidlang({"dump", "ast", "--format=svg", "-e", "1"}, {.environment = {{"PATH", "/none"}}});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("package graphviz"));
}

TEST(DumpCommand, PlanHasEveryBackEndAndWritesNothing) {
    const WorkFolder work;
    work.write("script.vl", "print 1\ncolor \"red\" 0.1 |> resize 64 |> export \"out.mp4\"");
    const auto plan = nlohmann::json::parse(dumped_plan(work, {"--format=json"}));
    std::vector<std::string> backends;
    for (const auto& node : plan["root"]["children"][0]["children"]) {
        if (node["kind"] == "backend" && !node["children"][1]["children"].empty()) {
            backends.push_back(node["name"]);
        }
    }
    EXPECT_EQ(backends, built_backends());
    EXPECT_THAT(work.names(), testing::ElementsAre("script.vl"));
    EXPECT_THAT(dumped_plan(work, {"--format=svg"}), HasSubstr("segment</text>"));
}

TEST(DumpCommand, PlanSaysWhatIsCopiedReusedAndEncoded) {
    const WorkFolder work("ffmpeg");
    work.add("a.mp4", numbered_clip({.seconds = 2}));
    work.render("a := open \"a.mp4\"\nconcat a (a |> hue 9) |> export \"out.mp4\"");
    EXPECT_THAT(dumped_plan(work), ContainsRegex(R"(copy frames \[0, 60\): .*reuse frames \[60, )"));
    EXPECT_THAT(dumped_plan(work, {"--no-cache"}), ContainsRegex(R"(encode frames \[60, )"));
}

TEST(CrosscheckCommand, ComparesTheBackEndsOrSaysThatThereIsOnlyOne) {
    const WorkFolder work;
    const TempFolder scratch;
    work.add("a.mp4", numbered_clip());
    const Outcome outcome =
        work.vidlang({"crosscheck", "-e", R"(open "a.mp4" |> cut 0.1 |> fade 0.2 |> export "out.mp4")"},
                     {.environment = {{"TMPDIR", scratch.path()}}});
    const bool has_two = built_backends().size() > 1;
    EXPECT_EQ(outcome.status, has_two ? 0 : 1) << outcome.out;
    EXPECT_THAT(outcome.out + outcome.err, ContainsRegex(has_two ? "gst +27 +43200 .*  agree" : "needs two back ends"));
    EXPECT_THAT(work.names(), testing::ElementsAre("a.mp4"));
    EXPECT_THAT(scratch.names(), testing::IsEmpty());
}

TEST(OtioExport, WritesJsonWithOneWarning) {
    const WorkFolder work;
    work.add("my clip.mp4", numbered_clip());
    const Outcome outcome = work.render(R"(open "my clip.mp4" |> hue 9 |> blur 1 |> export "edit/cut.OTIO")");
    const auto timeline = nlohmann::json::parse(work.read("edit/cut.OTIO"));
    EXPECT_THAT(
        timeline["tracks"]["children"][0]["children"][0]["media_references"]["DEFAULT_MEDIA"]["target_url"].dump(),
        ContainsRegex("^\"file:///.*/my%20clip.mp4\"$"));
    EXPECT_THAT(outcome.err, HasSubstr("cannot carry: blur, hue [effects-lost]"));
    EXPECT_EQ(outcome.err.find("warning:"), outcome.err.rfind("warning:"));
}

}  // namespace
}  // namespace vidlang::test
