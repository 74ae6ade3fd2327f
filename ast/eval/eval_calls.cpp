#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/eval/evaluator.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_call = 4;
constexpr std::size_t steps_per_edit = 20;
/// Expressions and blocks under way at once, across all calls. The deep stack holds this many, even under ASan.
constexpr std::size_t deepest_evaluation = 20'000;

Argument argument_at(Span span, Value value) {
    return {span, type_of(value), std::move(value)};
}

}  // namespace

Value Evaluator::find_callee(const ast::Name& name) {
    const auto may_be_function = [&](const auto& binding) {
        return type_of(binding.content.value).may_be(TypeKind::function);
    };
    if (const auto* function = scope_->find(name, may_be_function)) {
        return read(*function);
    }
    if (const Command* command = find_command(name.text)) {
        return FunctionValue{command};
    }
    const auto* variable = scope_->find(name);
    if (variable == nullptr) {
        return unknown_name(name);
    }
    report(not_a_command(name, type_of(variable->content.value)));
    return Poison{};
}

Value Evaluator::run_call(const ast::Call& node, std::optional<Argument> input) {
    const Value callee = find_callee(node.command);
    const auto* function = callee.if_is<FunctionValue>();
    const CallSite site{node.span, node.command.text, input.has_value()};
    std::vector<Argument> arguments;
    arguments.reserve(1 + node.arguments.size() + node.options.size());
    if (input) {
        arguments.push_back(std::move(*input));
    }
    for (const ast::Expression* argument :
         argument_expressions(node, function != nullptr ? function->command : nullptr)) {
        arguments.push_back(argument_at(argument->span, evaluate(*argument)));
    }
    for (const auto& [label, value] : node.options) {
        Argument& option = arguments.emplace_back(argument_at(value->span, evaluate(*value)));
        option.label = label.text;
        option.label_span = label.span;
        option.is_string_literal = std::holds_alternative<ast::StringLiteral>(value->node);
    }
    if (function == nullptr || has_invalid_argument(node)) {
        ++skips_;
        return Poison{};
    }
    return call(*function, site, std::move(arguments));
}

Value Evaluator::call(const FunctionValue& callee, const CallSite& site, std::vector<Argument> arguments) {
    spend(steps_per_call);
    return callee.command != nullptr ? call_command(*callee.command, site, std::move(arguments))
                                     : call_closure(*callee.closure, site, std::move(arguments));
}

Value Evaluator::call_closure(const Closure& closure, const CallSite& site, std::vector<Argument> arguments) {
    const ast::SubExpression& function = *closure.function;
    if (!passes(check_function_arguments(function, site, arguments))) {
        ++skips_;
        return Poison{};
    }
    if (calls_.size() >= max_call_depth || depth_ > deepest_evaluation) {
        const bool by_calls = calls_.size() >= max_call_depth;
        give_up(site.span,
                fmt::format("{} nest deeper than the limit of {}", by_calls ? "calls" : "calls and their expressions",
                            by_calls ? max_call_depth : deepest_evaluation),
                "does this recursion ever end?");
    }
    const Override inside(scope_, std::make_shared<ValueScope>(closure.scope));
    const Override result(gives_result_, true);
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        declare(function.parameters[at], std::move(arguments[at].value));
    }
    calls_.push_back(site);
    Value value = function.body ? evaluate(*function.body) : run_block(function.block);
    calls_.pop_back();
    return value;
}

Value Evaluator::apply_to_item(const FunctionValue& function, std::size_t index, const Value& item,
                               const CallSite& site) {
    const Override row(row_, row_for(item));
    if (function.command != nullptr) {
        return call(function, {site.span, function.command->name}, {argument_at(site.span, item)});
    }
    if (auto fault = check_item_function(*function.closure->function, site.span)) {
        throw CommandFailure(std::move(*fault));
    }
    std::vector<Argument> arguments;
    if (function.closure->function->parameters.size() == 2) {
        arguments.push_back(argument_at(site.span, Rational(static_cast<std::int64_t>(index))));
    }
    arguments.push_back(argument_at(site.span, item));
    return call(function, site, std::move(arguments));
}

Value Evaluator::call_command(const Command& command, const CallSite& site, std::vector<Argument> arguments) {
    if (needs_stream(command, site, arguments)) {
        Value media = arguments[0].value.is_poison() ? Poison{} : read_stream(site.span, site.name);
        arguments.insert(arguments.begin(), argument_at(site.span, std::move(media)));
    }
    bool can_run =
        std::none_of(arguments.begin(), arguments.end(), [](const Argument& a) { return a.value.is_poison(); });
    if (!can_run && has_too_many(command, arguments)) {
        return Poison{};
    }
    for (Diagnostic& fault : check_arguments(command, site, arguments)) {
        report(std::move(fault));
        can_run = false;
    }
    Value result = can_run ? run_command(command, site.span, arguments) : Poison{};
    return result.is_poison() ? after_failure(command, arguments) : std::move(result);
}

Value Evaluator::run_command(const Command& command, Span span, std::vector<Argument>& arguments) {
    if (!command.runs_on_each_piece() || arguments[0].value.if_is<ListValue>() == nullptr) {
        const Override running(running_command_, span);
        Value result = attempt(span, [&] {
            Invocation invocation(command, span, arguments, *this);
            const OriginScope making(invocation.origin());
            return command.run(invocation);
        });
        spend(result.if_is<Media>() != nullptr && command.gives != Gives::item ? steps_per_edit : 0);
        return result;
    }
    const ListValue pieces = arguments[0].value.as<ListValue>();
    std::vector<Value> results;
    for (std::size_t at = 0; at < pieces.size(); ++at) {
        spend(steps_per_call);
        arguments[0] = argument_at(arguments[0].span, pieces[at]);
        results.push_back(run_command(command, span, arguments));
    }
    return make_list(std::move(results));
}

/// Keeps what a command left undone from causing errors of its own, or hiding others.
Value Evaluator::after_failure(const Command& command, std::span<const Argument> arguments) {
    if (command.gives == Gives::mapped || command.gives == Gives::filtered || command.gives == Gives::sorted) {
        ++skips_;
    }
    if (command.name == "write") {
        const auto* path = arguments.empty() ? nullptr : arguments[0].value.if_is<StringValue>();
        files_.excuse(path != nullptr ? std::optional(std::string(path->view())) : std::nullopt);
    }
    if (command.name != "export" || count_positional(arguments) != command.parameters.size()) {
        return Poison{};
    }
    const auto* path = arguments[1].value.if_is<StringValue>();
    files_.excuse(path != nullptr ? std::optional(std::string(path->view())) : std::nullopt);
    return may_be_stream(arguments[0].type) ? arguments[0].value : Poison{};
}

}  // namespace vidlang
