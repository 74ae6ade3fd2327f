#include <algorithm>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

std::pair<Rational, Rational> extremes(const Invocation& call) {
    std::vector<Rational> numbers;
    for (const Argument& argument : call.all("x")) {
        const auto* list = argument.value.if_is<ListValue>();
        call.runtime().spend(list != nullptr ? list->weight() : 0);
        for (const Value& leaf : leaves_of(argument.value)) {
            numbers.push_back(leaf.as<Rational>());
        }
    }
    if (numbers.empty()) {
        call.fail(Code::out_of_range, {}, "there is no number to choose: the list is empty");
    }
    const auto [least, most] = std::minmax_element(numbers.begin(), numbers.end());
    return {*least, *most};
}

Value run_mod(Invocation& call) {
    const Rational a = call.number("a");
    const Rational b = call.number("b");
    if (b == 0) {
        call.fail(Code::division_by_zero, "b", "division by zero", "the second argument of 'mod' is the divisor");
    }
    return a - b * (a / b).floor();
}

}  // namespace

std::vector<Command> number_commands() {
    return {
        {
            .name = "round",
            .summary = "Gives the nearest whole number; a half goes up.",
            .parameters = {{"x", Takes::number, "the number"}},
            .gives = Gives::number,
            .example = "print (round 2.5)",
            .run = [](Invocation& call) -> Value { return Rational(call.number("x").round()); },
        },
        {
            .name = "floor",
            .summary = "Gives the largest whole number that is not above it.",
            .parameters = {{"x", Takes::number, "the number"}},
            .gives = Gives::number,
            .example = "print (floor 2.9)",
            .run = [](Invocation& call) -> Value { return Rational(call.number("x").floor()); },
        },
        {
            .name = "min",
            .summary = "Gives the smallest number.",
            .parameters = {{"x", Takes::numbers, "the numbers to choose from", {}, Need::one_or_more}},
            .gives = Gives::number,
            .example = R"(open "takes" |> duration |> min |> print)",
            .run = [](Invocation& call) -> Value { return extremes(call).first; },
        },
        {
            .name = "max",
            .summary = "Gives the largest number.",
            .parameters = {{"x", Takes::numbers, "the numbers to choose from", {}, Need::one_or_more}},
            .gives = Gives::number,
            .example = "print (max 3 7 5)",
            .run = [](Invocation& call) -> Value { return extremes(call).second; },
        },
        {
            .name = "mod",
            .summary = "Gives the remainder of a division, with the sign of the divisor.",
            .parameters = {{"a", Takes::number, "the dividend"}, {"b", Takes::number, "the divisor"}},
            .gives = Gives::number,
            .example = "print (mod 7 3)",
            .run = run_mod,
        },
    };
}

}  // namespace vidlang
