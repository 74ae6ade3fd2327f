#pragma once

#include "ast/builtins/invocation.h"

namespace vidlang {

/// The choices of the option `place:`.
std::vector<std::string> place_names();
std::optional<Anchor> chosen_anchor(const Invocation& call);

}  // namespace vidlang
