#pragma once

#include "ast/signatures/signature.h"

namespace vidlang {

/// What is wrong with the value of an argument whose type fits: its bounds, its choices, the form of its keyframes.
std::optional<Diagnostic> check_value(std::string_view command, const Parameter& parameter, const Argument& given);

}  // namespace vidlang
