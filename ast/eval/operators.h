#pragma once

#include "ast/builtins/runtime.h"
#include "ast/syntax/nodes.h"

namespace vidlang {

/// The operands have passed `check_binary`, and are not poison. `and` and `or` come here only when the left operand
/// has not settled them. Throws Faults.
Value apply_operator(const ast::Chain::Step& step, const Value& left, const Value& right, Runtime& runtime);

}  // namespace vidlang
