#include "ast/builtins/catalogue.h"

#include <unordered_map>

namespace vidlang {

const std::vector<CommandGroup>& command_groups() {
    static const std::vector<CommandGroup> groups{
        {"Input and output", file_commands()},
        {"Generated media", generator_commands()},
        {"Time", time_commands()},
        {"Joining", join_commands()},
        {"Audio", audio_commands()},
        {"Loudness", loudness_commands()},
        {"Effects", effect_commands()},
        {"LUTs, stabilizing and native filters", picture_commands()},
        {"Geometry", geometry_commands()},
        {"Layout", layout_commands()},
        {"Text", text_commands()},
        {"Tracks, chapters and tags", track_commands()},
        {"Parts and facts", fact_commands()},
        {"Data", data_commands()},
        {"Ranges", range_commands()},
        {"Strings", string_commands()},
        {"Lists", list_commands()},
        {"Numbers", number_commands()},
    };
    return groups;
}

const Command* find_command(std::string_view name) {
    static const auto by_name = [] {
        std::unordered_map<std::string_view, const Command*> index;
        for (const CommandGroup& group : command_groups()) {
            for (const Command& command : group.commands) {
                index.emplace(command.name, &command);
            }
        }
        return index;
    }();
    const auto found = by_name.find(name);
    return found == by_name.end() ? nullptr : found->second;
}

void offer_command_names(Speller& speller) {
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            speller.offer(command.name);
        }
    }
}

}  // namespace vidlang
