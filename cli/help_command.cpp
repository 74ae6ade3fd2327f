#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/reference.h"
#include "cli/console/streams.h"
#include "cli/options/arguments.h"
#include "cli/options/usage.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::string help_on(const std::string& topic) {
    if (const Command* command = find_command(topic)) {
        return command_help(*command);
    }
    if (const Subcommand* subcommand = find_subcommand(topic)) {
        return subcommand_help(*subcommand);
    }
    const std::string suggestion = command_suggestion(topic);
    throw UsageError(fmt::format("there is no command '{}'; {}", topic,
                                 suggestion.empty() ? "`vidlang help` lists them" : suggestion));
}

int show_help(const Arguments& arguments) {
    arguments.expect_at_most(1);
    write_output(arguments.operands().empty()
                     ? command_list() + "\n`vidlang help COMMAND` explains one; `vidlang --help` shows the options.\n"
                     : help_on(arguments.operands().front()));
    return exit_done;
}

}  // namespace

Subcommand help_command() {
    return {.name = "help",
            .operands = "[COMMAND]",
            .summary = "List the language's commands, or explain one",
            .run = show_help};
}

}  // namespace vidlang
