#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/eval/evaluator.h"
#include "ast/eval/operators.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_closure = 6;
constexpr std::size_t literal_bytes_per_step = 32;

bool settles(ast::Operator op, const Value& left) {
    const auto* truth = left.if_is<bool>();
    return truth != nullptr && op == (*truth ? ast::Operator::logical_or : ast::Operator::logical_and);
}

}  // namespace

Value Evaluator::evaluate(const ast::Expression& expression) {
    spend(1);
    const Override depth(depth_, depth_ + 1);
    return std::visit([&](const auto& node) { return this->run_node(node, expression.span); }, expression.node);
}

const Value& Evaluator::read(const ValueScope::Binding& binding) const {
    static const Value untrusted = Poison{};
    if (binding.content.skips == skips_) {
        return binding.content.value;
    }
    const auto declaration = outcome_.analysis.declarations.find(binding.declared);
    const bool is_constant = declaration != outcome_.analysis.declarations.end() && !declaration->second.is_reassigned;
    return is_constant ? binding.content.value : untrusted;
}

Value Evaluator::unknown_name(const ast::Name& name) {
    // The checker has said so, unless a function that it could not follow ran before the declaration.
    if (!outcome_.diagnostics.has_errors()) {
        report({Code::out_of_scope, name.span, fmt::format("'{}' is used before it is declared", name.text),
                "move the declaration above this call"});
    }
    ++skips_;
    return Poison{};
}

Value Evaluator::run_node(const ast::StringLiteral& string, Span /*span*/) {
    spend(1 + string.value.size() / literal_bytes_per_step);
    return StringValue(string.value);
}

Value Evaluator::run_node(const ast::Variable& variable, Span /*span*/) {
    if (const auto* binding = scope_->find(variable.name)) {
        return read(*binding);
    }
    const Command* command = find_command(variable.name.text);
    return command != nullptr ? FunctionValue{command} : unknown_name(variable.name);
}

Value Evaluator::read_stream(Span span, std::string_view reader) {
    if (!stream_) {
        report(missing_stream(span, reader));
        stream_ = Poison{};
    }
    return *stream_;
}

Value Evaluator::run_node(const ast::StreamValue& /*stream*/, Span span) {
    return read_stream(span, {});
}

Value Evaluator::run_node(const ast::SelfValue& self, Span /*span*/) {
    const auto* binding = self.target ? scope_->find(*self.target) : nullptr;
    return binding != nullptr ? read(*binding) : Poison{};
}

Value Evaluator::run_node(const ast::ListLiteral& list, Span span) {
    spend(2);
    std::vector<Value> items;
    items.reserve(list.items.size());
    for (const ast::Expression& item : list.items) {
        items.push_back(evaluate(item));
    }
    return attempt(span, [&] { return make_list(std::move(items)); });
}

Value Evaluator::run_node(const ast::Group& group, Span /*span*/) {
    return evaluate(*group.inner);
}

Value Evaluator::run_node(const ast::SubExpression& function, Span /*span*/) {
    spend(steps_per_closure);
    if (captured_.empty() || captured_.back() != scope_) {
        captured_.push_back(scope_);
    }
    return FunctionValue{nullptr, std::make_shared<const Closure>(Closure{&function, scope_})};
}

Value Evaluator::run_node(const ast::Unary& unary, Span span) {
    Value operand = evaluate(*unary.operand);
    if (operand.is_poison() || !passes(check_unary(unary.op, type_of(operand), span))) {
        return Poison{};
    }
    if (unary.op == ast::Operator::logical_not) {
        return !operand.as<bool>();
    }
    return unary.op == ast::Operator::add ? operand : attempt(span, [&] { return -operand.as<Rational>(); });
}

Value Evaluator::run_node(const ast::Chain& chain, Span /*span*/) {
    Value left = evaluate(*chain.first);
    for (const ast::Chain::Step& step : chain.steps) {
        if (settles(step.op, left)) {
            break;
        }
        if (left.is_poison() && step.op >= ast::Operator::logical_and) {
            ++skips_;
            break;
        }
        const Value right = evaluate(*step.operand);
        const bool can_apply = !left.is_poison() && !right.is_poison() &&
                               passes(check_binary(step.op, type_of(left), type_of(right), step.op_span));
        left = can_apply ? attempt(step.op_span, [&] { return apply_operator(step, left, right, *this); }) : Poison{};
    }
    return left;
}

Value Evaluator::run_node(const ast::Pipeline& pipeline, Span span) {
    std::optional<Argument> flowing;
    const auto pass_on = [&](Span from, Value value) { flowing = Argument{from, type_of(value), std::move(value)}; };
    if (pipeline.input) {
        pass_on(pipeline.input->span, evaluate(*pipeline.input));
    }
    for (const ast::Call& stage : pipeline.calls) {
        pass_on(span.through(stage.span), run_call(stage, std::exchange(flowing, std::nullopt)));
    }
    return std::move(flowing->value);
}

}  // namespace vidlang
