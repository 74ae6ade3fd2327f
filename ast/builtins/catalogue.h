#pragma once

#include "ast/signatures/command.h"
#include "ast/source/spelling.h"

namespace vidlang {

struct CommandGroup {
    std::string_view title;
    std::vector<Command> commands;
};

/// Every built-in command, in the order of the reference page. Built on first use.
const std::vector<CommandGroup>& command_groups();
/// Null if there is none of that name.
const Command* find_command(std::string_view name);
void offer_command_names(Speller& speller);

// Each group is declared in the file of its name.
std::vector<Command> file_commands();
std::vector<Command> generator_commands();
std::vector<Command> time_commands();
std::vector<Command> join_commands();
std::vector<Command> audio_commands();
std::vector<Command> loudness_commands();
std::vector<Command> effect_commands();
std::vector<Command> picture_commands();
std::vector<Command> geometry_commands();
std::vector<Command> text_commands();
std::vector<Command> layout_commands();
std::vector<Command> track_commands();
std::vector<Command> fact_commands();
std::vector<Command> list_commands();
std::vector<Command> number_commands();
std::vector<Command> string_commands();
std::vector<Command> data_commands();
std::vector<Command> range_commands();

}  // namespace vidlang
