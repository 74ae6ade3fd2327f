#pragma once

#include "ast/builtins/invocation.h"

namespace vidlang {

/// The command that an effect declares. One that needs a table adds its own parameters, and replaces `run`.
Command command_for(const Effect& effect);
std::vector<Curve> effect_arguments(const Invocation& call, const Effect& effect);

}  // namespace vidlang
