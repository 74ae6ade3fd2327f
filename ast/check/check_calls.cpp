#include <algorithm>

#include "ast/builtins/catalogue.h"
#include "ast/check/type_checker.h"
#include "ast/signatures/fields.h"

namespace vidlang {
namespace {

// Beyond these, a call's result is taken as unknown, and the evaluator alone judges it.
constexpr std::size_t most_work_in_functions = 500'000;
constexpr std::size_t deepest_inference = 1'000;

}  // namespace

Type TypeChecker::find_callee(const ast::Name& name) {
    const Command* command = find_command(name.text);
    const auto* function =
        place_.scope->find(name, [](const auto& binding) { return binding.content.may_be(TypeKind::function); });
    if (function != nullptr && (command == nullptr || function->content.is(TypeKind::function))) {
        return refer(name, *function);
    }
    if (command != nullptr) {
        const Type type = refer(name, *command);
        // A variable of unknown type may yet turn out to hide the command.
        return function == nullptr ? type : Type{};
    }
    if (const auto* variable = place_.scope->find(name)) {
        passes(not_a_command(name, refer(name, *variable)));
    } else {
        note_unknown(name, UnknownNames::Use::command);
    }
    return {};
}

Type TypeChecker::check_call(const ast::Call& node, std::optional<Argument> input) {
    const Type callee = find_callee(node.command);
    const CallSite site{node.span, node.command.text, input.has_value()};
    const std::size_t failures_before = failed_verdicts_;
    std::vector<Argument> arguments;
    if (input) {
        arguments.push_back(std::move(*input));
    }
    for (const ast::Expression* argument : argument_expressions(node, callees_[callee.callee()].command)) {
        arguments.push_back(check_argument(*argument));
    }
    for (const auto& [label, value] : node.options) {
        Argument& option = arguments.emplace_back(check_argument(*value));
        option.label = label.text;
        option.label_span = label.span;
        option.is_string_literal = std::holds_alternative<ast::StringLiteral>(value->node);
    }
    if (has_invalid_argument(node)) {
        return {};
    }
    // A faulty argument may not have been meant as one, as in `count list > 2`.
    const bool arguments_are_sound = failed_verdicts_ == failures_before;
    const Command* command = callees_[callee.callee()].command;
    if (!arguments_are_sound && command != nullptr && has_too_many(*command, arguments)) {
        return {};
    }
    const Type result = call(callee, site, std::move(arguments));
    return arguments_are_sound ? result : Type{};
}

Type TypeChecker::call(const Type& callee, const CallSite& site, std::vector<Argument> arguments) {
    const Callee& target = callees_[callee.callee()];
    if (target.command != nullptr) {
        return call_command(*target.command, site, std::move(arguments));
    }
    if (target.function == nullptr || !passes(check_function_arguments(*target.function, site, arguments))) {
        return {};
    }
    return call_function(callee.callee(), site, arguments);
}

Type TypeChecker::call_command(const Command& command, const CallSite& site, std::vector<Argument> arguments) {
    if (needs_stream(command, site, arguments)) {
        // An argument of unknown type may as well be the media, with the path left out.
        const bool is_sure = !arguments[0].type.is(TypeKind::unknown);
        arguments.insert(arguments.begin(), {site.span, is_sure ? read_stream(site.span, site.name) : Type{}});
    }
    const std::vector<Diagnostic> faults = check_arguments(command, site, arguments);
    for (const Diagnostic& fault : faults) {
        passes(fault);
    }
    if (!faults.empty()) {
        return {};
    }
    if (command.gives == Gives::mapped) {
        return Type::list_of(call_for_item(site, arguments[0], arguments[1]));
    }
    if (command.gives == Gives::filtered) {
        passes(check_verdict(call_for_item(site, arguments[0], arguments[1]), arguments[1].span));
    }
    if (command.gives == Gives::sorted) {
        check_sorting(site, arguments);
    }
    if (command.gives == Gives::field && arguments.back().value.if_is<StringValue>() != nullptr &&
        !arguments.back().is_option()) {
        passes(check_field(arguments[0].type, arguments[1].value.as<StringValue>().view(), arguments[1].span));
    }
    return result_type(command, arguments);
}

void TypeChecker::check_sorting(const CallSite& site, std::span<const Argument> arguments) {
    const auto by = std::find_if(arguments.begin(), arguments.end(), [](const Argument& a) { return a.label == "by"; });
    passes(by == arguments.end() ? check_sort_key(arguments[0].type.item(), site.span)
                                 : check_sort_key(call_for_item(site, arguments[0], *by), by->span));
}

Type TypeChecker::call_for_item(const CallSite& site, const Argument& list, const Argument& function) {
    const Callee& target = callees_[function.type.callee()];
    if (target.function != nullptr && !passes(check_item_function(*target.function, function.span))) {
        return {};
    }
    std::vector<Argument> arguments{{function.span, list.type.item()}};
    if (target.function != nullptr && target.function->parameters.size() == 2) {
        arguments.insert(arguments.begin(), {function.span, {TypeKind::number}});
    }
    const std::string_view name = target.command != nullptr ? target.command->name : site.name;
    return call(function.type, {function.span, name}, std::move(arguments));
}

Type TypeChecker::call_function(std::uint32_t callee, const CallSite& site, std::span<const Argument> arguments) {
    std::pair key{callee, std::vector<Type>()};
    for (const Argument& argument : arguments) {
        key.second.push_back(argument.type);
    }
    if (const auto known = known_results_.find(key); known != known_results_.end()) {
        return known->second;
    }
    if (callees_[callee].is_running || work_in_functions_ > most_work_in_functions || depth_ > deepest_inference) {
        return {};
    }
    calls_.push_back(site);
    const Type result = check_body(callees_[callee], key.second);
    calls_.pop_back();
    return known_results_[std::move(key)] = result;
}

Type TypeChecker::check_body(Callee& callee, const std::vector<Type>& parameters) {
    const ast::SubExpression& function = *callee.function;
    const Span extent =
        function.parameters.front().span.through(function.body ? function.body->span : function.block.span);
    const Override running(callee.is_running, true);
    const Override inside(in_function_, true);
    const Override place(place_,
                         {.scope = std::make_shared<TypeScope>(callee.scope), .extent = extent, .gives_result = true});
    checked_functions_.insert(&function);
    for (std::size_t at = 0; at < parameters.size(); ++at) {
        declare(function.parameters[at], parameters[at]);
    }
    return function.body ? check_expression(*function.body) : check_block(function.block);
}

void TypeChecker::check_uncalled_functions() {
    // Checking one body may add the functions inside it.
    for (std::size_t at = 0; at < callees_.size(); ++at) {
        const ast::SubExpression* function = callees_[at].function;
        if (function != nullptr && !checked_functions_.contains(function)) {
            check_body(callees_[at], std::vector<Type>(function->parameters.size()));
        }
    }
}

}  // namespace vidlang
