// Runs each script in tests/scripts, whose README explains the comments that state what is expected.

#include <gtest/gtest.h>

#include "backends/core/planner/planner.h"
#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

struct Expectations {
    Lines printed;
    Lines exports;
    Lines diagnostics;
    Lines phrases;
    bool without_media = false;
};

Expectations expectations_of(const std::string& script) {
    Expectations expected;
    std::size_t number = 0;
    for (const std::string& line : lines_of(script)) {
        const auto collect = [&](const std::string& mark, Lines& into, const std::string& prefix = {}) {
            if (const std::size_t at = line.rfind(mark); at != std::string::npos) {
                into.push_back(prefix + line.substr(std::min(at + mark.size() + 1, line.size())));
            }
        };
        const std::string here = std::to_string(++number) + ' ';
        collect("# prints:", expected.printed);
        collect("# exports:", expected.exports);
        collect("# says:", expected.phrases);
        collect("# error:", expected.diagnostics, here);
        collect("# warning:", expected.diagnostics, here);
        collect("# error in:", expected.diagnostics);
        expected.without_media |= line == "# without media";
    }
    return expected;
}

/// Plans each export too, which must not throw.
Lines planned_paths(const ScriptOutcome& outcome, MediaServices& services) {
    Lines paths;
    for (const Export& request : outcome.exports) {
        plan_export(request.media, request.path, request.options,
                    [&]() -> Typesetter& { return services.typesetter(); });
        paths.push_back(request.path);
    }
    return paths;
}

std::vector<std::filesystem::path> test_scripts() {
    auto paths = project_files("tests/scripts", ".vl");
    std::erase_if(paths, [](const auto& path) { return path.parent_path().filename() == "lib"; });
    return paths;
}

class Script : public testing::TestWithParam<std::filesystem::path> {};

TEST_P(Script, DoesWhatItsCommentsSay) {
    const std::string script = read_project_file(GetParam());
    const Expectations expected = expectations_of(script);
    ASSERT_FALSE(expected.printed.empty() && expected.exports.empty() && expected.diagnostics.empty());
    SampleHost host;
    host.has_media = !expected.without_media;
    host.files.add("s.vl", script);
    for (const auto& library : project_files("tests/scripts/lib", ".vl")) {
        host.files.add("lib" / library.filename(), read_project_file(library));
    }

    const ScriptOutcome outcome = run_script({.name = "s.vl", .bytes = script, .step_limit = 100'000}, host);

    const std::string said = messages(outcome);
    EXPECT_EQ(lines_and_codes(outcome), expected.diagnostics) << said;
    EXPECT_EQ(host.printed, expected.printed);
    if (!outcome.diagnostics.has_errors()) {
        EXPECT_EQ(planned_paths(outcome, host.fake_services), expected.exports);
    }
    for (const std::string& phrase : expected.phrases) {
        EXPECT_NE(said.find(phrase), std::string::npos) << phrase << " is not in:\n" << said;
    }
}

INSTANTIATE_TEST_SUITE_P(All, Script, testing::ValuesIn(test_scripts()), [](const auto& script) {
    return script.param.parent_path().filename().string() + '_' + script.param.stem().string();
});

}  // namespace
}  // namespace vidlang::test
