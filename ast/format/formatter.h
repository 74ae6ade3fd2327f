#pragma once

#include <string>

#include "ast/syntax/tokens.h"

namespace vidlang {

/// A script in the one style. `tokens` are those of `file`, which must have no syntax error.
///
/// Only spaces, line breaks and `;` change. Where a long statement is broken stays its writer's choice.
std::string formatted(const std::vector<Token>& tokens, const SourceFile& file);

}  // namespace vidlang
