#pragma once

#include "ast/builtins/invocation.h"

// The forms of `remove` and `speed` that take ranges.

namespace vidlang {

Value remove_ranges(const Invocation& call, std::string_view name);
Value speed_during_ranges(const Invocation& call, Rational factor, std::string_view name);

/// The type of a command that gives ranges for each piece of its input.
Type ranges_for_each_piece(const Type& input, const Type& ranges);

}  // namespace vidlang
