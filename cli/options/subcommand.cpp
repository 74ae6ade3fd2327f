#include "cli/options/subcommand.h"

namespace vidlang {

Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Options Subcommand::options_with_help() const {
    return options + Options{{.name = "help", .letter = 'h', .help = "Show this help"}};
}

}  // namespace vidlang
