#include <algorithm>
#include <bit>
#include <numeric>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/values/comparing.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_item = 2;

std::vector<Value> results_for_items(const Invocation& call, std::string_view name = "f") {
    const auto& list = call.value("list").as<ListValue>();
    const auto& function = call.value(name).as<FunctionValue>();
    std::vector<Value> results;
    results.reserve(list.size());
    for (std::size_t at = 0; at < list.size(); ++at) {
        results.push_back(call.runtime().apply_to_item(function, at, list[at], {call.span_of(name), call.name()}));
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

std::vector<Value> items_between(const ListValue& list, std::size_t from, std::size_t to) {
    std::vector<Value> items;
    for (std::size_t at = from; at < to; ++at) {
        items.push_back(list[at]);
    }
    return items;
}

Value run_sort(Invocation& call) {
    const auto& list = call.value("list").as<ListValue>();
    const std::vector<Value> keys =
        call.has("by") ? results_for_items(call, "by") : items_between(list, 0, list.size());
    for (const Value& key : keys) {
        if (key.is_poison()) {
            return Poison{};
        }
        if (const auto fault = check_sort_key(type_of(key), call.span_of("by"))) {
            throw CommandFailure(*fault);
        }
        if (key.index() != keys.front().index()) {
            call.fail(Code::type_mismatch, "by", "'sort' cannot order Numbers among Strings",
                      "`number` reads one from a String");
        }
    }
    call.runtime().spend(keys.size() * (steps_per_item + std::bit_width(keys.size()) / 4));
    const Spend spend = [&](std::size_t steps) { call.runtime().spend(steps); };
    const bool descends = call.is_set("descending");
    std::vector<std::size_t> order(keys.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::is_lt(order_of(keys[descends ? b : a], keys[descends ? a : b], spend));
    });
    std::vector<Value> sorted(order.size());
    std::transform(order.begin(), order.end(), sorted.begin(), [&](std::size_t at) { return list[at]; });
    return ListValue(std::move(sorted));
}

Value run_sum(Invocation& call) {
    const std::vector<Value> numbers = leaves_of(call.value("list"));
    call.runtime().spend(numbers.size());
    Rational total;
    for (const Value& number : numbers) {
        total += number.as<Rational>();
    }
    return total;
}

std::pair<std::size_t, std::size_t> slice_bounds(const Invocation& call, std::size_t count) {
    const auto size = static_cast<std::int64_t>(count);
    const auto within = [&](Rational place) {
        return static_cast<std::size_t>(std::clamp<std::int64_t>(place.numerator() + (place < 0 ? size : 0), 0, size));
    };
    const std::size_t from = within(call.number("from"));
    return {from, std::max(from, within(call.optional_number("to").value_or(size)))};
}

Value run_slice(Invocation& call) {
    if (const auto* list = call.value("list").if_is<ListValue>()) {
        const auto [from, to] = slice_bounds(call, list->size());
        call.runtime().spend(steps_per_item * (to - from));
        return ListValue(items_between(*list, from, to));
    }
    const std::string text = call.text("list");
    const auto [from, to] = slice_bounds(call, count_characters(text));
    std::string part;
    std::size_t begun = 0;
    for (const char byte : text) {
        begun += is_continuation_byte(byte) ? 0 : 1;
        if (begun > from && begun <= to) {
            part += byte;
        }
    }
    return StringValue(std::move(part));
}

Type slice_type(std::span<const Argument> arguments) {
    const Type& whole = arguments[0].type;
    return whole.is(TypeKind::string) || whole.is(TypeKind::unknown) ? whole : Type::list_of(whole.item());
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
            .name = "slice",
            .summary = "Gives some of a list's items, or of a text's characters.",
            .parameters = {{"list", Takes::string_or_list, "the list, or the text"},
                           {"from", Takes::whole, "the first place, from 0; a negative one counts from the end"},
                           {"to", Takes::whole, "the place to stop before; the end by default", {}, Need::optional}},
            .gives = Gives::computed,
            .result = slice_type,
            .example = R"(open "takes" |> slice 0 2 |> concat)",
            .run = run_slice,
        },
        {
            .name = "sort",
            .summary = "Puts Numbers or Strings in order, as `<` does. Equal items keep theirs.",
            .parameters = {{"list", Takes::list, "the list"}},
            .options = {{"by", Takes::function, "gives the Number or String to order each item by"},
                        {"descending", Takes::boolean, "true puts the largest first"}},
            .gives = Gives::sorted,
            .example = R"(open "takes" |> sort by: duration |> concat)",
            .run = run_sort,
        },
        {
            .name = "sum",
            .summary = "Adds up a list of numbers.",
            .parameters = {{"list", Takes::numbers, "the numbers"}},
            .gives = Gives::number,
            .example = R"(open "takes" |> duration |> sum |> print)",
            .run = run_sum,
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
