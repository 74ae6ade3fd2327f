#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_item = 2;

std::vector<Value> results_for_items(const Invocation& call) {
    const auto& list = call.value("list").as<ListValue>();
    const auto& function = call.value("f").as<FunctionValue>();
    std::vector<Value> results;
    results.reserve(list.size());
    for (std::size_t at = 0; at < list.size(); ++at) {
        results.push_back(call.runtime().apply_to_item(function, at, list[at], {call.span_of("f"), call.name()}));
    }
    return results;
}

Value run_map(Invocation& call) {
    return make_list(results_for_items(call));
}

Value run_filter(Invocation& call) {
    const std::vector<Value> verdicts = results_for_items(call);
    std::vector<Value> kept;
    for (std::size_t at = 0; at < verdicts.size(); ++at) {
        if (const auto fault = check_verdict(type_of(verdicts[at]), call.span_of("f"))) {
            throw CommandFailure(*fault);
        }
        if (verdicts[at].is_poison()) {
            return Poison{};
        }
        if (verdicts[at].as<bool>()) {
            kept.push_back(call.value("list").as<ListValue>()[at]);
        }
    }
    return ListValue(std::move(kept));
}

Value run_item(Invocation& call) {
    const auto& list = call.value("list").as<ListValue>();
    const auto size = static_cast<std::int64_t>(list.size());
    const std::int64_t index = call.number("i").numerator();
    if (index < -size || index >= size) {
        call.fail(Code::out_of_range, "i", fmt::format("there is no item {} in a list of {}", index, size),
                  "the first item is 0, and the last is -1");
    }
    return list[static_cast<std::size_t>(index < 0 ? index + size : index)];
}

Value run_range(Invocation& call) {
    const Rational from = call.number("from");
    const Rational step = call.optional_number("step").value_or(1);
    if (step == 0) {
        call.fail(Code::out_of_range, "step", "'step' of 'range' must not be 0", "a negative step counts down");
    }
    const std::int64_t count = std::max<std::int64_t>(((call.number("to") - from) / step).ceil(), 0);
    const auto size = static_cast<std::size_t>(count);
    check_list_size(size);
    call.runtime().spend(steps_per_item * size);
    std::vector<Value> numbers;
    numbers.reserve(size);
    for (std::int64_t at = 0; at < count; ++at) {
        numbers.emplace_back(from + step * at);
    }
    return ListValue(std::move(numbers));
}

}  // namespace

std::vector<Command> list_commands() {
    return {
        {
            .name = "map",
            .summary = "Gives the list of a function's results for each item.",
            .parameters = {{"list", Takes::list, "the list"},
                           {"f", Takes::function, "`[el] ( … )`, or `[i, el] ( … )` with i from 0"}},
            .gives = Gives::mapped,
            .example = R"(open "takes" |> map [i, el] ( el |> volume 0.5 * i + 1 ))",
            .run = run_map,
        },
        {
            .name = "filter",
            .summary = "Keeps the items for which a function gives true.",
            .parameters = {{"list", Takes::list, "the list"},
                           {"f", Takes::function, "`[el] ( … )`, or `[i, el] ( … )` with i from 0"}},
            .gives = Gives::filtered,
            .example = R"(open "takes" |> filter [el] ( (duration el) > 2 ))",
            .run = run_filter,
        },
        {
            .name = "count",
            .summary = "Gives the number of items.",
            .parameters = {{"list", Takes::list, "the list"}},
            .gives = Gives::number,
            .example = R"(open "takes" |> count |> print)",
            .run = [](Invocation& call) -> Value {
                return Rational(static_cast<std::int64_t>(call.value("list").as<ListValue>().size()));
            },
        },
        {
            .name = "item",
            .summary = "Gives one item.",
            .parameters = {{"list", Takes::list, "the list"},
                           {"i", Takes::whole, "its place from 0; a negative one counts from the end"}},
            .gives = Gives::item,
            .example = R"(open "takes" |> item -1)",
            .run = run_item,
        },
        {
            .name = "range",
            .summary = "Gives the numbers from one up to another, which is left out.",
            .parameters = {{"from", Takes::number, "the first number"},
                           {"to", Takes::number, "where to stop"},
                           {"step", Takes::number, "what to add each time; 1 by default", {}, Need::optional}},
            .gives = Gives::numbers,
            .example = "print (range 0 10 2.5)",
            .run = run_range,
        },
    };
}

}  // namespace vidlang
