#pragma once

#include <span>

#include "ast/eval/run_script.h"

namespace vidlang {

/// Replaces the literals that `--set` names. Gives false after reporting any that do not fit.
bool apply_settings(std::span<const VariableSetting> settings, ast::Script& script, Diagnostics& diagnostics);

}  // namespace vidlang
