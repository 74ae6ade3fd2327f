#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/reference.h"
#include "ast/hints/help_topics.h"
#include "cli/console/streams.h"
#include "cli/options/arguments.h"
#include "cli/options/usage.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::string help_on(const std::string& topic) {
    if (const Subcommand* subcommand = find_subcommand(topic);
        subcommand != nullptr && find_command(topic) == nullptr) {
        return subcommand_help(*subcommand);
    }
    if (const std::optional<std::string> text = language_help(topic)) {
        return *text;
    }
    Speller speller(topic);
    offer_command_names(speller);
    for (const HelpTopic& known : help_topics()) {
        speller.offer(known.name);
    }
    const std::string suggestion = speller.hint();
    throw UsageError(fmt::format("there is no command '{}'; {}", topic,
                                 suggestion.empty() ? "`vidlang help` lists them" : suggestion));
}

int show_help(const Arguments& arguments) {
    arguments.expect_at_most(1);
    write_output(arguments.operands().empty()
                     ? command_list() + '\n' + topic_list() +
                           "\n`vidlang help NAME` explains one; `vidlang --help` shows the options.\n"
                     : help_on(arguments.operands().front()));
    return exit_done;
}

}  // namespace

Subcommand help_command() {
    return {.name = "help",
            .operands = "[NAME]",
            .summary = "List the language's commands and topics, or explain one",
            .run = show_help};
}

}  // namespace vidlang
