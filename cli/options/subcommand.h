#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace vidlang {

class Arguments;

constexpr int exit_done = 0;
/// A fault in the script, its media or the render.
constexpr int exit_fault = 1;
constexpr int exit_usage = 2;

/// A wrong command line.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Declared once: the parser, `--help`, the man page and shell completion all read this.
struct Option {
    std::string name;  ///< Without its dashes.
    char letter = 0;
    /// What its value is called; empty for a flag. The shells complete a "FILE" and a "DIR".
    std::string value;
    std::string help;
    /// If there are any, no other value is taken, and the first is the default.
    std::vector<std::string> choices;
    /// An environment variable that gives the value when the option is left out.
    std::string variable;
};

using Options = std::vector<Option>;
Options operator+(Options first, const Options& second);

struct Subcommand {
    std::string name;
    std::string operands;  ///< As its usage line shows them: "SCRIPT".
    std::string summary;   ///< An imperative phrase, without a full stop.
    Options options;       ///< `--help` is added to every subcommand.
    /// The words that its first operand can be, for completion.
    std::vector<std::string> words;
    /// Gives the exit status. It may throw a UsageError, a Fault or `Interrupted`.
    int (*run)(const Arguments&) = nullptr;

    Options options_with_help() const;
};

}  // namespace vidlang
