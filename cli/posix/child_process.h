#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

struct ChildResult {
    int status = 0;  ///< 128 + n after signal n.
    std::string output;
    std::string errors;
};

/// Whether a program of this name is on the PATH.
bool has_program(const std::string& name);

/// Runs a program from the PATH, without a shell, and waits for it. Ctrl-C does not reach it. Throws an `unsupported`
/// Fault if it cannot be started. It does not get the variables whose `NAME=value` starts with one of `hidden`.
ChildResult run_child(std::vector<std::string> words, std::string_view input = {},
                      const std::vector<std::string_view>& hidden = {});

}  // namespace vidlang
