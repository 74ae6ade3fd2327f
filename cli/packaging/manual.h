#pragma once

#include <string>

// The files that are made from the table of subcommands and the catalogue of commands.

namespace vidlang {

std::string man_page();
std::string bash_completion();
std::string zsh_completion();

}  // namespace vidlang
