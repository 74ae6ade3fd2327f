#include "ast/builtins/reference.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/signatures/signature.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t terminal_columns = 100;
constexpr std::size_t page_columns = 120;

/// `lead`, then `text` broken at spaces, with further lines indented as far as `lead` reaches.
std::string wrapped(std::string lead, std::string_view text, std::size_t columns) {
    const std::size_t indent = count_characters(lead);
    std::size_t column = indent;
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(std::min(word.size() + 1, text.size()));
        if (column > indent && column + 1 + count_characters(word) > columns) {
            lead += '\n' + std::string(indent, ' ');
            column = indent;
        }
        lead.append(column > indent ? " " : "").append(word);
        column += count_characters(word) + (column > indent ? 1 : 0);
    }
    return lead + '\n';
}

std::string with_replaced(std::string_view text, char from, std::string_view to) {
    std::string result;
    for (const char letter : text) {
        result += letter == from ? to : std::string_view(&letter, 1);
    }
    return result;
}

std::string accepted_text(const Parameter& parameter) {
    if (!parameter.choices.empty()) {
        return fmt::format("\"{}\"", fmt::join(parameter.choices, "\", \""));
    }
    const std::string bounds = parameter.bounds.text();
    return fmt::format("{}{}{}", takes_text(parameter.takes), bounds.empty() ? "" : ", ", bounds);
}

std::string description(const Command& command) {
    return fmt::format("{}{}{}", command.summary, command.details.empty() ? "" : " ", command.details);
}

template <class Row>
std::string parameter_rows(const Command& command, Row row) {
    std::string rows;
    for (const Parameter& parameter : command.parameters) {
        rows += row(std::string(parameter.name), parameter);
    }
    for (const Parameter& option : command.options) {
        rows += row(fmt::format("{}:", option.name), option);
    }
    return rows;
}

std::string code_rows(Severity severity) {
    std::string rows = "| code | meaning | example |\n| --- | --- | --- |\n";
    for (const CodeEntry& entry : all_codes()) {
        if (entry.severity == severity) {
            rows += fmt::format("| `{}` | {} | `{}` |\n", code_name(entry.code), entry.meaning,
                                with_replaced(with_replaced(entry.example, '|', "\\|"), '\n', "; "));
        }
    }
    return rows;
}

constexpr std::string_view commands_preface = R"(# Commands

<!-- Made from ast/builtins/ by the build target `reference`. -->

`x |> f a b` is `f x a b`, so the first argument may come through a pipe or be written in place. `[to]` may be left out,
and `other…` may repeat. Options come last, as `label: value`. A command for one `clip`, given a list, runs on each
piece. [The language guide](language.md) has the rules, and `vidlang help COMMAND` prints any entry below.

| group | commands |
| --- | --- |
)";

constexpr std::string_view errors_preface = R"(# Errors and warnings

<!-- Made from ast/source/codes.def by the build target `reference`. -->

```text
edit.vl:2:9: error: there is no command 'volum' [undefined-name]
    2 | talk |> volum 2
      |         ^~~~~
  hint: did you mean 'volume'?
```

Lines and columns count from 1, columns in characters. One run reports every independent error, up to 100, and a mistake
gives one message. An error inside a function is followed by a note for each call that led there.

A line that is written as Python, MoviePy, JavaScript, a shell or `ffmpeg` would have it gets one error. Its hint shows
the line as VidLang wants it, which has been checked in the script, and [an editor](editors.md) offers it as a quick fix.

```text
edit.vl:2:1: error: a command follows |>, not a dot, and its arguments are separated by spaces [syntax]
    2 | talk.subclip(1, 3)
      | ^~~~~~~~~~~~~~~~~~
  hint: VidLang calls this 'cut'; write: talk |> cut 1 3
```

A warning marks what runs, but is unlikely to do what was meant. It never changes the exit status.

`vidlang check --format=json` writes `{"version": 1, "diagnostics": [...]}`. Each entry has `severity`, `code`,
`message`, `hint`, `file`, `line`, `column`, `end_line`, `end_column` (just past the span) and `notes`. A note has a
`message` and the same five fields for its place.
)";

}  // namespace

std::string parameter_text(const Parameter& parameter) {
    return fmt::format("{}: {}", accepted_text(parameter), parameter.help);
}

std::string command_help(const Command& command) {
    const std::string rows = parameter_rows(command, [](const std::string& name, const Parameter& parameter) {
        return wrapped(fmt::format("  {:<12} ", name), parameter_text(parameter), terminal_columns);
    });
    return fmt::format("{}\n\n{}\n{}\nExample:\n  {}\n", usage(command),
                       wrapped({}, description(command), terminal_columns), rows,
                       with_replaced(command.example, '\n', "\n  "));
}

std::string command_list() {
    std::string text;
    for (const CommandGroup& group : command_groups()) {
        text += fmt::format("{}{}:\n", text.empty() ? "" : "\n", group.title);
        for (const Command& command : group.commands) {
            text += wrapped(fmt::format("  {:<13}", command.name), command.summary, terminal_columns);
        }
    }
    return text;
}

std::string command_markdown(const Command& command) {
    const std::string rows = parameter_rows(command, [](const std::string& name, const Parameter& parameter) {
        return fmt::format("| `{}` | {} | {} |\n", name, accepted_text(parameter), parameter.help);
    });
    return fmt::format("`{}`\n\n{}\n| argument | takes | meaning |\n| --- | --- | --- |\n{}\n```vidlang\n{}\n```\n",
                       usage(command), wrapped({}, description(command), page_columns), rows, command.example);
}

std::string commands_page() {
    std::string index(commands_preface);
    std::string entries;
    for (const CommandGroup& group : command_groups()) {
        index += fmt::format("| {} |", group.title);
        entries += fmt::format("\n## {}\n", group.title);
        for (const Command& command : group.commands) {
            index += fmt::format(" [`{0}`](#the-{0}-command)", command.name);
            entries += fmt::format("\n### The `{}` command\n\n{}", command.name, command_markdown(command));
        }
        index += " |\n";
    }
    return index + entries;
}

std::string errors_page() {
    return fmt::format("{}\n## Errors\n\n{}\n## Warnings\n\n{}", errors_preface, code_rows(Severity::error),
                       code_rows(Severity::warning));
}

}  // namespace vidlang
