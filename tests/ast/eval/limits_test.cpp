#include <gtest/gtest.h>

#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

Lines output_of(const std::string& script) {
    SampleHost host;
    EXPECT_EQ(messages(host.run(script)), "");
    return host.printed;
}

void expect_one_limit(const std::string& script, const std::string& phrase) {
    const ScriptOutcome outcome = SampleHost().run(script);
    ASSERT_EQ(outcome.diagnostics.all().size(), 1U) << messages(outcome);
    EXPECT_EQ(outcome.diagnostics.all()[0].code, Code::limit);
    EXPECT_NE(outcome.diagnostics.all()[0].message.find(phrase), std::string::npos) << messages(outcome);
}

std::string nested(std::string_view opener, std::string_view inner, std::string_view closer, std::size_t depth) {
    return repeated(opener, depth).append(inner) + repeated(closer, depth);
}

TEST(Limits, NestingAtTheLimitRuns) {
    EXPECT_EQ(output_of("print " + nested("(", "1", ")", max_nesting)), Lines{"1"});
    EXPECT_EQ(output_of(nested("if true {", "print 2", "}", max_nesting)), Lines{"2"});
}

TEST(Limits, DeeperNestingIsRefused) {
    expect_one_limit("print " + nested("(", "1", ")", max_nesting + 1), "limit of 200");
    expect_one_limit("print " + repeated("[", 5000), "limit of 200");
    expect_one_limit("print 1\nprint " + nested("(", "1", ")", max_script_bytes / 2 - 20), "limit of 200");
    expect_one_limit(nested("if true {\n", "", "}\n", 5000), "limit of 200");
    expect_one_limit("print " + repeated("-", 5000) + "1", "limit of 200");
    expect_one_limit("print " + repeated("not ", 5000) + "true", "limit of 200");
}

TEST(Limits, AnOversizedScriptIsRefused) {
    expect_one_limit(std::string(max_script_bytes + 1, '#'), "limit of 8 MB");
}

TEST(Limits, AnOversizedStatementIsRefused) {
    expect_one_limit("n := 1" + repeated("+1", max_statement_tokens / 2) + "\nprint n", "limit of 500000 tokens");
}

TEST(Limits, ALongChainOfImportsIsRefused) {
    SampleHost host;
    for (std::size_t n = 0; n <= max_nesting; ++n) {
        host.files.add(std::to_string(n) + ".vl", "import \"" + std::to_string(n + 1) + ".vl\"");
    }
    EXPECT_EQ(lines_and_codes(host.run("import \"0.vl\"")), Lines{"199.vl:1 limit"});
}

TEST(Limits, RecursionThroughDeepExpressionsIsRefused) {
    expect_one_limit("f := [n] " + nested("(1 + ", "(f n)", ")", 150) + "\nprint (f 1)", "limit of 20000");
}

TEST(Limits, AStringThatKeepsDoublingIsRefused) {
    expect_one_limit("s := \"a\"\n" + repeated("s = s .. s\n", 60), "limit of 1000000 bytes");
}

TEST(Limits, ListsThatShareTheirItemsCountThemAll) {
    expect_one_limit("l := [1]\n" + repeated("l = [l, l]\n", 60) + "print l", "limit of 1000000 items");
}

TEST(Limits, ErrorsStopAtAHundred) {
    const ScriptOutcome outcome = SampleHost().run(repeated(")\n", 5000));
    EXPECT_EQ(outcome.diagnostics.all().size(), max_diagnostics);
    EXPECT_NE(messages(outcome).find("stopped at the limit of 100 errors"), std::string::npos);
}

TEST(Limits, FunctionsThatCallEachOtherTwiceAreInferredOnce) {
    std::string script = "f0 := [n] ( n )\n";
    for (int n = 1; n <= 60; ++n) {
        const std::string call = "(f" + std::to_string(n - 1) + " n)";
        script.append("f" + std::to_string(n))
            .append(" := [n] ( ")
            .append(call)
            .append(" + ")
            .append(call)
            .append(" )\n");
    }
    EXPECT_EQ(lines_and_codes(SampleHost().run(script + "if false { print (f60 1) .. true }")),
              Lines{"62 type-mismatch"});
}

TEST(LongScripts, TwentyThousandChainedJoins) {
    EXPECT_EQ(output_of("p := tone 440 0.1\na := p\nfor i in range 0 20000 { a = * .. p }\nprint (duration a)"),
              Lines{"2000.1"});
}

TEST(LongScripts, LongChainsOnOneLine) {
    EXPECT_EQ(output_of("print 0" + repeated("+1", 5000)), Lines{"5000"});
    EXPECT_EQ(output_of("p := tone 440 1\nprint (duration p" + repeated("..p", 5000) + ")"), Lines{"5001"});
    EXPECT_EQ(output_of("tone 440 1" + repeated("|>delay 1", 5000) + "|> duration |> print"), Lines{"5001"});
    EXPECT_EQ(output_of(repeated("if false {} else ", 2000) + "{ print 1 }"), Lines{"1"});
}

TEST(LongScripts, AppendingStaysWithinTheStepLimit) {
    EXPECT_EQ(
        output_of(
            "l := []; s := \"\"\nfor i in range 0 20000 { l = * .. [i]; s = * .. \"0123456789\" }\nprint (count l)"),
        Lines{"20000"});
}

}  // namespace
}  // namespace vidlang::test
