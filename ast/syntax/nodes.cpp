#include "ast/syntax/nodes.h"

#include <array>

namespace vidlang::ast {

std::string_view operator_text(Operator op) {
    constexpr auto texts = std::to_array<std::string_view>(
        {"+", "-", "*", "/", "..", "==", "!=", "<", "<=", ">", ">=", "and", "or", "not"});
    static_assert(texts.size() == static_cast<std::size_t>(Operator::logical_not) + 1);
    return texts.at(static_cast<std::size_t>(op));
}

}  // namespace vidlang::ast
