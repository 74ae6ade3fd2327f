#pragma once

#include <compare>
#include <functional>

#include "ast/values/value.h"

namespace vidlang {

/// Hears of work that is done, in evaluation steps.
using Spend = std::function<void(std::size_t)>;

/// Of two numbers, or of two strings by their code points.
std::strong_ordering order_of(const Value& left, const Value& right, const Spend& spend);

/// By value, and whatever the order of a record's fields. Nothing if it comes to media or functions.
std::optional<bool> are_equal(const Value& left, const Value& right, const Spend& spend);

}  // namespace vidlang
