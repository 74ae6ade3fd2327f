#pragma once

#include "ast/eval/run_script.h"
#include "cli/options/arguments.h"

namespace vidlang {

/// Which script, and what it starts with: `-e`, `--stdin-name`, `--set` and `-C`.
Options script_options();

/// Enters the folder of `-C`, and reads the script that the one operand or `-e` gives.
ScriptRequest read_script_request(const Arguments& arguments);

/// For a script with errors: `exit_usage` if `--set` is to blame, else `exit_fault`.
int failure_status(const Diagnostics& diagnostics);

}  // namespace vidlang
