// Holds the program to interface.txt, which lists what release 0.1.0 offered. More may come, and none of it may go.

#include <regex>
#include <set>
#include <sstream>

#include <nlohmann/json.hpp>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

using Names = std::set<std::string>;

/// The lines "KIND SUBJECT: NAME..." of one kind, by their subjects.
std::map<std::string, Arguments> released(const std::string& kind) {
    std::map<std::string, Arguments> entries;
    std::istringstream lines(read_file(repository_path("tests/cli/released/interface.txt")));
    for (std::string line; std::getline(lines, line);) {
        if (const std::size_t colon = line.find(':'); line.starts_with(kind + ' ')) {
            entries[line.substr(kind.size() + 1, colon - kind.size() - 1)] = words(line.substr(colon + 1));
        }
    }
    EXPECT_FALSE(entries.empty()) << kind;
    return entries;
}

void expect_kept(const Arguments& names, const Names& present, const std::string& subject) {
    for (const std::string& name : names) {
        EXPECT_TRUE(present.contains(name)) << subject << " has lost " << name;
    }
}

/// The first group of each match.
Names matches_in(const std::string& text, const char* pattern) {
    const std::regex expression(pattern);
    return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), std::sregex_token_iterator()};
}

/// A field of an object that has a `kind` or an `event` is named after that, and any other by its path.
void collect_json_fields(const nlohmann::json& value, const std::string& path, Names& fields) {
    if (value.is_array()) {
        for (const nlohmann::json& item : value) {
            collect_json_fields(item, path, fields);
        }
    } else if (value.is_object()) {
        const std::string owner = value.value("kind", value.value("event", path));
        for (const auto& field : value.items()) {
            fields.insert(owner + '.' + field.key());
            collect_json_fields(field.value(), owner + '.' + field.key(), fields);
        }
    }
}

using Released = CommandLine;

TEST_F(Released, SubcommandsKeepTheirFlags) {
    for (const auto& [subcommand, flags] : released("subcommand")) {
        const Outcome help = work.vidlang({subcommand, "--help"});
        EXPECT_TRUE(says(help.out, "Usage: vidlang " + subcommand));
        expect_kept(flags, matches_in(help.out, R"((?:\n  |\n {6}|, )(--?[A-Za-z][a-z-]*))"), subcommand);
    }
}

TEST_F(Released, CommandsKeepTheirOptions) {
    for (const auto& [command, options] : released("command")) {
        const Outcome help = work.vidlang({"help", command});
        EXPECT_TRUE(ends(help, 0)) << command;
        expect_kept(options, matches_in(help.out, R"(\n  (\w+): )"), command);
    }
}

TEST_F(Released, DiagnosticCodesStay) {
    // That page is made from the program's table of codes, and the language's tests fail when it is stale.
    const Names codes = matches_in(read_file(repository_path("docs/errors.md")), R"(\n\| `([a-z-]+)`)");
    expect_kept(released("codes").at("all"), codes, "the table of codes");
}

TEST_F(Released, ExitStatusesStay) {
    work.write("fine.vl", beep + '\n');
    work.write("warns.vl", "tone 440 0.1 |> cut 0 9 |> export \"o.wav\"\n");
    work.write("wrong.vl", "print   nobody");
    for (const auto& [command, status] : released("status")) {
        EXPECT_TRUE(ends(work.vidlang(words(command)), std::stoi(status.at(0)))) << command;
    }
}

TEST_F(Released, JsonKeepsItsFields) {
    work.add("a.mp4", numbered_clip());
    work.write("edit.vl", "a := open \"a.mp4\"\na .. (a |> cut 0.5 9 |> fade 0.1) |> export \"o.mp4\"");
    work.write("wrong.vl", "f := [n] ( 1 / n )\nprint (f 0)");
    for (const auto& [command, fields] : released("json")) {
        const Outcome outcome = work.vidlang(words(command));
        std::istringstream documents(outcome.out.empty() ? outcome.err : outcome.out);
        Names present;
        for (nlohmann::json document; !(documents >> std::ws).eof() && documents >> document;) {
            EXPECT_EQ(document.at("version"), 1) << command;
            collect_json_fields(document, "", present);
        }
        expect_kept(fields, present, command);
    }
}

}  // namespace
}  // namespace vidlang::test
