#include "ast/eval/operators.h"

#include "ast/check/rules.h"
#include "ast/values/comparing.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_media_join = 16;
constexpr std::size_t steps_per_copied_item = 2;
constexpr std::size_t copied_bytes_per_step = 32;

StringValue as_text(const Value& value) {
    const auto* string = value.if_is<StringValue>();
    return string != nullptr ? *string : StringValue(value_text(value));
}

Value joined_values(const Value& left, const Value& right, Runtime& runtime) {
    if (const auto* media = left.if_is<Media>()) {
        runtime.spend(steps_per_media_join);
        return edit::concat({*media, right.as<Media>()});
    }
    if (const auto* list = left.if_is<ListValue>()) {
        runtime.spend(steps_per_copied_item * list->cost_of_joining(right.as<ListValue>()));
        return list->joined(right.as<ListValue>());
    }
    const StringValue head = as_text(left);
    const StringValue tail = as_text(right);
    runtime.spend(1 + head.cost_of_joining(tail) / copied_bytes_per_step);
    return head.joined(tail);
}

bool are_equal_operands(const Value& left, const Value& right, Span op, const Spend& spend) {
    const std::optional<bool> same = are_equal(left, right, spend);
    if (!same) {
        throw CommandFailure({Code::type_mismatch, op, "records that hold media or functions cannot be compared",
                              "compare their other fields"});
    }
    return *same;
}

}  // namespace

Value apply_operator(const ast::Chain::Step& step, const Value& left, const Value& right, Runtime& runtime) {
    using enum ast::Operator;
    const Spend spend = [&](std::size_t steps) { runtime.spend(steps); };
    switch (step.op) {
        case add:
            return left.as<Rational>() + right.as<Rational>();
        case subtract:
            return left.as<Rational>() - right.as<Rational>();
        case multiply:
            return left.as<Rational>() * right.as<Rational>();
        case divide:
            if (right.as<Rational>() == 0) {
                throw CommandFailure(division_by_zero(step.operand->span));
            }
            return left.as<Rational>() / right.as<Rational>();
        case join:
            return joined_values(left, right, runtime);
        case equal:
        case not_equal:
            return are_equal_operands(left, right, step.op_span, spend) == (step.op == equal);
        case less:
            return std::is_lt(order_of(left, right, spend));
        case less_or_equal:
            return std::is_lteq(order_of(left, right, spend));
        case greater:
            return std::is_gt(order_of(left, right, spend));
        case greater_or_equal:
            return std::is_gteq(order_of(left, right, spend));
        case logical_and:
        case logical_or:
        case logical_not:
            break;
    }
    return right;
}

}  // namespace vidlang
