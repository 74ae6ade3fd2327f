#include <fmt/format.h>

#include "ast/check/rules.h"

namespace vidlang {
namespace {

bool may_be_media(const Type& type) {
    return type.is(TypeKind::unknown) || media_kinds.has(type.kind());
}

bool may_be_text(const Type& type) {
    return type.may_be(TypeKind::string) || type.may_be(TypeKind::number);
}

bool may_both_be(TypeKind kind, const Type& left, const Type& right) {
    return left.may_be(kind) && right.may_be(kind);
}

bool is_comparable(const Type& type) {
    using enum TypeKind;
    return type.leaves().is_within({unknown, number, string, boolean, record});
}

/// What the operator needs, if the operands are not that.
const char* unmet_need(ast::Operator op, const Type& left, const Type& right) {
    using enum ast::Operator;
    switch (op) {
        case join:
            return (may_be_text(left) && may_be_text(right)) || may_both_be(TypeKind::list, left, right) ||
                           (may_be_media(left) && may_be_media(right))
                       ? nullptr
                       : "two Strings, two Lists or two pieces of media";
        case equal:
        case not_equal:
            return is_comparable(left) && is_comparable(right) &&
                           (left.may_be(right.kind()) || right.may_be(left.kind()))
                       ? nullptr
                       : "two Numbers, Strings, Bools, Records or Lists of those";
        case less:
        case less_or_equal:
        case greater:
        case greater_or_equal:
            return may_both_be(TypeKind::number, left, right) || may_both_be(TypeKind::string, left, right)
                       ? nullptr
                       : "two Numbers or two Strings";
        case logical_and:
        case logical_or:
            return may_both_be(TypeKind::boolean, left, right) ? nullptr : "two Bools";
        case add:
        case subtract:
        case multiply:
        case divide:
        case logical_not:
            break;
    }
    return may_both_be(TypeKind::number, left, right) ? nullptr : "two Numbers";
}

std::string operand_hint(ast::Operator op, const Type& left, const Type& right) {
    const KindSet kinds{left.kind(), right.kind()};
    if (left.is(TypeKind::function) && op == ast::Operator::multiply) {
        return "to pass the variable being assigned as an argument, write (*)";
    }
    if (kinds.has(TypeKind::function)) {
        return "a command inside an expression needs ( ) around its call; a sign has no space after it";
    }
    if (op == ast::Operator::join) {
        return kinds.has(TypeKind::list) ? "to add one item to a list, write list .. [item]"
                                         : "a command takes all that follows it, so write (open \"a.mp4\") .. b";
    }
    if (op == ast::Operator::add && (kinds.has(TypeKind::string) || !kinds.has(TypeKind::number))) {
        return "strings, lists and media are joined with ..";
    }
    if (left.is(TypeKind::list) || media_kinds.has(left.kind())) {
        return "a command takes all that follows it, so write (duration clip) + 1 or (count list) > 2";
    }
    return op == ast::Operator::logical_and || op == ast::Operator::logical_or
               ? "compare with something, as in n > 0"
               : "a number in quotes is a String; write it bare";
}

}  // namespace

Verdict check_unary(ast::Operator op, const Type& operand, Span span) {
    const Type wanted{op == ast::Operator::logical_not ? TypeKind::boolean : TypeKind::number};
    if (operand.may_be(wanted.kind())) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span,
                      fmt::format("'{}' needs {}, but is given {}", operator_text(op), a_type(wanted), a_type(operand)),
                      operand.is(TypeKind::function) ? "a command inside an expression needs ( ) around its call" : ""};
}

Verdict check_binary(ast::Operator op, const Type& left, const Type& right, Span span) {
    const char* need = unmet_need(op, left, right);
    if (need == nullptr) {
        return op == ast::Operator::join ? check_sequence({left.kind(), right.kind()}, span) : std::nullopt;
    }
    const bool both_known = !left.is(TypeKind::unknown) && !right.is(TypeKind::unknown);
    const std::string given = both_known ? fmt::format("{} and {}", a_type(left), a_type(right))
                                         : a_type(left.is(TypeKind::unknown) ? right : left);
    return Diagnostic{Code::type_mismatch, span,
                      fmt::format("'{}' needs {}, but is given {}", operator_text(op), need, given),
                      operand_hint(op, left, right)};
}

Type binary_type(ast::Operator op, const Type& left, const Type& right) {
    using enum TypeKind;
    if (op != ast::Operator::join) {
        return {op < ast::Operator::join ? number : boolean};
    }
    const KindSet kinds{left.kind(), right.kind()};
    if (kinds.has(string) || kinds.has(number)) {
        return {string};
    }
    if (kinds.has(list)) {
        Type joined = left.is(list) ? left : Type::list_of(left.item());
        joined.add_items_of(right.is(list) ? right : Type::list_of(right.item()));
        return joined;
    }
    if (kinds.is_within({unknown, opened})) {
        return {kinds.has(unknown) ? unknown : opened};
    }
    return joined_type(kinds);
}

Diagnostic division_by_zero(Span divisor) {
    return {Code::division_by_zero, divisor, "division by zero", "this divisor is 0; test it first with if"};
}

}  // namespace vidlang
