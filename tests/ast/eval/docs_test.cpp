#include <gtest/gtest.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/reference.h"
#include "backends/core/base/limits.h"
#include "tests/ast/eval/project_files.h"
#include "tests/support/markdown.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

/// "1,000,000".
std::string with_commas(std::size_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t at = digits.size(); at > 3; at -= 3) {
        digits.insert(at - 3, ",");
    }
    return digits;
}

TEST(Docs, EveryScriptChecksWithoutAMessage) {
    auto pages = project_files("docs", ".md");
    pages.emplace_back("README.md");
    std::size_t checked = 0;
    for (const auto& page : pages) {
        for (const std::string& script : vidlang_blocks(read_project_file(page))) {
            SampleHost host;
            host.has_media = false;
            EXPECT_EQ(messages(host.run(script)), "") << page;
            ++checked;
        }
    }
    EXPECT_GT(checked, 0U);
}

TEST(Docs, TheGuidesScriptsRunAndPrintWhatTheySay) {
    const std::string mark = "# prints: ";
    for (const std::string& script :
         vidlang_blocks(read_project_file("docs/language.md") + read_project_file("docs/data.md"))) {
        Lines promised;
        for (const std::string& line : lines_of(script)) {
            if (const std::size_t at = line.find(mark); at != std::string::npos) {
                promised.push_back(line.substr(at + mark.size()));
            }
        }
        SampleHost host;
        EXPECT_EQ(messages(host.run(script)), "");
        EXPECT_EQ(host.printed, promised) << script;
    }
}

TEST(Docs, TheGuideStatesEachLimit) {
    const std::string guide = read_project_file("docs/limits.md");
    const std::map<std::string, std::size_t> stated{
        {"script size", max_script_bytes >> 20U},
        {"nesting", max_nesting},
        {"statement size", max_statement_tokens},
        {"evaluation steps", max_steps},
        {"call depth", max_call_depth},
        {"list length", max_list_items},
        {"string length", max_string_bytes},
        {"exports", max_exports},
        {"resolution", limits::frame_side},
        {"media length", limits::length_hours},
        {"segments", limits::segments},
        {"edit depth", limits::edit_depth},
        {"planning steps", limits::planning_steps},
        {"parts of a frame", limits::frame_parts},
        {"sounds at once", limits::simultaneous_clips},
    };
    for (const auto& [name, limit] : stated) {
        EXPECT_NE(guide.find("| " + name + " | " + with_commas(limit) + ' '), std::string::npos) << name;
    }
}

TEST(Docs, TheCommandReferenceIsFresh) {
    EXPECT_TRUE(read_project_file("docs/commands.md") == commands_page()) << "build the target `reference`";
}

TEST(Docs, TheErrorReferenceIsFresh) {
    EXPECT_TRUE(read_project_file("docs/errors.md") == errors_page()) << "build the target `reference`";
}

TEST(CommandExamples, EachUsesItsCommandAndRunsWithoutAMessage) {
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            const ScriptOutcome outcome = SampleHost().run(std::string(command.example));
            const auto& references = outcome.analysis.references;
            EXPECT_EQ(messages(outcome), "");
            EXPECT_TRUE(std::any_of(references.begin(), references.end(), [&](const auto& reference) {
                return reference.second.command == &command;
            })) << command.name;
        }
    }
}

TEST(CodeExamples, EachRaisesItsCodeOrIsAValidScriptThatNeedsMore) {
    for (const CodeEntry& entry : all_codes()) {
        SampleHost host;
        host.has_media = entry.stage != CodeStage::file;
        const ScriptOutcome outcome = host.run(std::string(entry.example));
        std::vector<Code> raised;
        for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
            raised.push_back(diagnostic.code);
        }
        EXPECT_EQ(raised, entry.stage == CodeStage::script ? std::vector{entry.code} : std::vector<Code>())
            << entry.identifier << '\n'
            << messages(outcome);
    }
}

TEST(Help, ShowsUsageBoundsAndTheExample) {
    EXPECT_EQ(command_help(*find_command("speed")),
              "clip |> speed k\n\n"
              "Plays faster or slower, keeping the pitch. Keyframes make a speed ramp, and count on the clock of\n"
              "the input.\n\n"
              "  clip         media: what to work on\n"
              "  k            a Number or keyframes, above 0: how many times as fast\n"
              "  during:      a range or a list of them: the only parts to change\n\n"
              "Example:\n  open \"talk.mp4\" |> speed 1.5\n");
}

TEST(Help, ListsEachCommandOnce) {
    const std::string list = command_list();
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            const std::string entry = "\n  " + std::string(command.name) + ' ';
            EXPECT_NE(list.find(entry), std::string::npos) << command.name;
            EXPECT_EQ(list.find(entry), list.rfind(entry)) << command.name;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
