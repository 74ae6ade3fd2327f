#pragma once

#include <string>

#include "ast/signatures/command.h"

// The texts that are made from the declarations. Each ends in a newline.

namespace vidlang {

/// For `vidlang help COMMAND`.
std::string command_help(const Command& command);
/// For `vidlang help`: every command with its summary, by group.
std::string command_list();
/// The same as `command_help`, in Markdown without a heading.
std::string command_markdown(const Command& command);
/// "a Number, above 0: how many times as fast".
std::string parameter_text(const Parameter& parameter);

/// docs/commands.md.
std::string commands_page();
/// docs/errors.md.
std::string errors_page();

}  // namespace vidlang
