#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/hints/help_topics.h"
#include "cli/packaging/manual.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

using Words = std::vector<std::string>;

constexpr std::string_view bash_frame = R"sh(# bash completion for vidlang

_vidlang() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}}
    local subcommand='' operands=0 options='' words='' files='' word
    # bash splits --name=value into three words.
    if [[ $current == = ]]; then
        current=''
    elif [[ $previous == = ]]; then
        previous=${{COMP_WORDS[COMP_CWORD-2]}}
    fi
    for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
        if [[ -z $subcommand && " {names} " == *" $word "* ]]; then
            subcommand=$word
        elif [[ -n $subcommand && " {operand_words} " == *" $word "* ]]; then
            operands=1
        fi
    done
    case ${{subcommand:-{usual}}} in
{subcommands}    esac
    if [[ -z $subcommand ]]; then
        words='{names}' options+=' --version'
    elif [[ $operands == 1 ]]; then
        words=''
    fi
    if [[ $current == -* ]]; then
        words=$options files=''
    fi
    case ${{subcommand:-{usual}}}:$previous in
{values}    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; [[ -n $files ]] && compgen "$files" -- "$current")
}}

complete -o filenames -F _vidlang vidlang
)sh";

constexpr std::string_view zsh_frame = R"sh(#compdef vidlang

local -a subcommands=(
{subcommands})
if (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then
    _describe subcommand subcommands
    _files
    return
fi

local subcommand={usual}
if [[ -n ${{(M)subcommands:#${{(b)words[2]}}:*}} ]]; then
    subcommand=$words[2]
    shift words
    (( CURRENT-- ))
fi
case $subcommand in
{cases}esac
)sh";

Words operand_words(const Subcommand& subcommand) {
    Words words = subcommand.words;
    if (subcommand.name == "help") {
        for (const CommandGroup& group : command_groups()) {
            for (const Command& command : group.commands) {
                words.emplace_back(command.name);
            }
        }
        for (const HelpTopic& topic : help_topics()) {
            if (find_command(topic.name) == nullptr) {
                words.emplace_back(topic.name);
            }
        }
    }
    return words;
}

bool takes_files(const Subcommand& subcommand) {
    return subcommand.operands.find("SCRIPT") != std::string::npos ||
           subcommand.operands.find("FILE") != std::string::npos;
}

Words value_words(const Option& option) {
    // Not `choices`, because any module can be a back end.
    return option.value == "BACKEND" ? Words{"ffmpeg", "gst"} : option.choices;
}

Words spellings_of(const Option& option) {
    Words spellings{"--" + option.name};
    if (option.letter != 0) {
        spellings.push_back({'-', option.letter});
    }
    return spellings;
}

std::string bash_value_case(const Subcommand& subcommand, const Option& option) {
    const std::string paths = option.value == "DIR" ? "-d" : "-f";
    return fmt::format("        {}:{}) words='{}' files='{}' ;;\n", subcommand.name,
                       fmt::join(spellings_of(option), fmt::format("|{}:", subcommand.name)),
                       fmt::join(value_words(option), " "),
                       option.value == "DIR" || option.value == "FILE" ? paths : "");
}

/// For use inside single quotes, in a description.
std::string zsh_text(std::string_view text) {
    std::string escaped;
    for (const char byte : text) {
        if (byte == '\'') {
            escaped += R"('\'')";
        } else {
            escaped += std::string_view("[]:\\").find(byte) != std::string_view::npos ? std::string{'\\', byte}
                                                                                      : std::string{byte};
        }
    }
    return escaped;
}

std::string zsh_value_action(const Option& option) {
    if (option.value == "DIR" || option.value == "FILE") {
        return option.value == "DIR" ? "_files -/" : "_files";
    }
    return value_words(option).empty() ? " " : fmt::format("({})", fmt::join(value_words(option), " "));
}

std::string zsh_case(const Subcommand& subcommand) {
    Words specifications;
    for (const Option& option : subcommand.options_with_help()) {
        for (const std::string& spelling : spellings_of(option)) {
            const std::string_view joint = spelling.starts_with("--") ? "=" : "+";
            specifications.push_back(option.value.empty()
                                         ? fmt::format("{}[{}]", spelling, zsh_text(option.help))
                                         : fmt::format("*{}{}[{}]:{}:{}", spelling, joint, zsh_text(option.help),
                                                       option.value, zsh_value_action(option)));
        }
    }
    if (const Words words = operand_words(subcommand); !words.empty()) {
        specifications.push_back(fmt::format("1:argument:({})", fmt::join(words, " ")));
    }
    if (takes_files(subcommand)) {
        specifications.emplace_back("*:file:_files");
    }
    return fmt::format("    {})\n        _arguments -S \\\n            '{}' ;;\n", subcommand.name,
                       fmt::join(specifications, "' \\\n            '"));
}

}  // namespace

std::string bash_completion() {
    Words names;
    Words all_operand_words;
    std::string subcommands;
    std::string values;
    for (const Subcommand& subcommand : all_subcommands()) {
        names.push_back(subcommand.name);
        const Words words = operand_words(subcommand);
        all_operand_words.insert(all_operand_words.end(), words.begin(), words.end());
        Words options;
        for (const Option& option : subcommand.options_with_help()) {
            options.push_back("--" + option.name);
            values += option.value.empty() ? "" : bash_value_case(subcommand, option);
        }
        subcommands += fmt::format("        {}) options='{}' words='{}' files='{}' ;;\n", subcommand.name,
                                   fmt::join(options, " "), fmt::join(words, " "), takes_files(subcommand) ? "-f" : "");
    }
    return fmt::format(bash_frame, fmt::arg("names", fmt::to_string(fmt::join(names, " "))),
                       fmt::arg("operand_words", fmt::to_string(fmt::join(all_operand_words, " "))),
                       fmt::arg("usual", names.front()), fmt::arg("subcommands", subcommands),
                       fmt::arg("values", values));
}

std::string zsh_completion() {
    std::string subcommands;
    std::string cases;
    for (const Subcommand& subcommand : all_subcommands()) {
        subcommands += fmt::format("    '{}:{}'\n", subcommand.name, zsh_text(subcommand.summary));
        cases += zsh_case(subcommand);
    }
    return fmt::format(zsh_frame, fmt::arg("subcommands", subcommands),
                       fmt::arg("usual", all_subcommands().front().name), fmt::arg("cases", cases));
}

}  // namespace vidlang
