#include "cli/options/usage.h"

#include <algorithm>

#include <fmt/format.h>

namespace vidlang {
namespace {

constexpr std::size_t help_columns = 80;
constexpr std::size_t help_indent = 26;

/// A term, and its explanation wrapped in a column beside it.
std::string help_row(const std::string& term, std::string_view explanation) {
    std::string text = "  " + term;
    std::size_t column = text.size();
    if (column + 2 > help_indent) {
        text += '\n';
        column = 0;
    }
    constexpr std::size_t width = help_columns - help_indent;
    while (!explanation.empty()) {
        const std::size_t end = explanation.size() <= width ? explanation.size() : explanation.rfind(' ', width);
        text += fmt::format("{:{}}{}\n", "", help_indent - column, explanation.substr(0, end));
        explanation.remove_prefix(std::min(end, explanation.size() - 1) + 1);
        column = 0;
    }
    return text;
}

std::string option_rows(const Options& options) {
    std::string text;
    for (const Option& option : options) {
        text += help_row((option.letter != 0 ? "" : "    ") + option_synopsis(option), option_explanation(option));
    }
    return text;
}

}  // namespace

std::string usage_line(const Subcommand& subcommand) {
    return fmt::format("vidlang {}{}{}{}", subcommand.name, subcommand.options.empty() ? "" : " [OPTIONS]",
                       subcommand.operands.empty() ? "" : " ", subcommand.operands);
}

std::string option_synopsis(const Option& option) {
    const std::string value = option.choices.empty() ? option.value : fmt::to_string(fmt::join(option.choices, "|"));
    return fmt::format("{}--{}{}{}", option.letter != 0 ? fmt::format("-{}, ", option.letter) : "", option.name,
                       value.empty() ? "" : " ", value);
}

std::string option_explanation(const Option& option) {
    return option.variable.empty() ? option.help : fmt::format("{}; also read from {}", option.help, option.variable);
}

std::string subcommand_help(const Subcommand& subcommand) {
    return fmt::format("Usage: {}\n\n{}.\n\nOptions:\n{}", usage_line(subcommand), subcommand.summary,
                       option_rows(subcommand.options_with_help()));
}

std::string program_help(const std::vector<Subcommand>& subcommands) {
    std::string text =
        "Usage: vidlang [SUBCOMMAND] [OPTIONS] SCRIPT\n\n"
        "Edits video and audio from a script. SCRIPT is a file, - for standard input, or\n-e CODE.\n\n"
        "Subcommands:\n";
    for (const Subcommand& subcommand : subcommands) {
        text += help_row(subcommand.name, subcommand.summary);
    }
    const Subcommand& usual = subcommands.front();
    return text +
           fmt::format("\nOptions of {}, the default:\n{}", usual.name,
                       option_rows(usual.options_with_help() + Options{{"version", 0, "", "Show the version"}})) +
           "\n`vidlang help` lists the commands of the language.\n";
}

}  // namespace vidlang
