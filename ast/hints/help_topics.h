#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace vidlang {

/// A part of the language that no one command explains.
struct HelpTopic {
    std::string_view name;
    /// Further names for it, parted by `|`.
    std::string_view synonyms;
    std::string_view summary;
    std::string_view text;
    /// A whole script, which a test runs on the sample files.
    std::string_view example;
};

std::span<const HelpTopic> help_topics();

/// For `vidlang help`: every topic with its summary.
std::string topic_list();

/// What `vidlang help WORD` says of a command, a topic, an option, or another tool's word for a command.
std::optional<std::string> language_help(std::string_view name);

}  // namespace vidlang
