#include <algorithm>
#include <cstring>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/data/typed_number.h"
#include "ast/values/comparing.h"
#include "ast/values/strings.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_part = 3;

Parameter any_text() {
    return {"s", Takes::text, "the text"};
}

Value string_of(const Invocation& call, std::string text) {
    check_string_size(text.size());
    call.runtime().spend(text.size() / 32);
    return StringValue(std::move(text));
}

/// `memmem` takes linear time, where `find` may take quadratic.
std::size_t position_in(std::string_view text, std::string_view part) {
    const auto* found = static_cast<const char*>(memmem(text.data(), text.size(), part.data(), part.size()));
    return found == nullptr ? std::string_view::npos : static_cast<std::size_t>(found - text.data());
}

/// An empty separator gives each character.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separator) {
    std::vector<std::string_view> parts;
    while (separator.empty() && !text.empty()) {
        const std::string_view before = text;
        take_character(text);
        parts.push_back(before.substr(0, before.size() - text.size()));
    }
    if (separator.empty()) {
        return parts;
    }
    for (auto at = position_in(text, separator); at != std::string_view::npos; at = position_in(text, separator)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + separator.size());
    }
    parts.push_back(text);
    return parts;
}

Value run_replace(Invocation& call) {
    const std::string text = call.text("s");
    const std::string old = call.text("old");
    const std::string replacement = call.text("new");
    if (old.empty()) {
        call.fail(Code::out_of_range, "old", "'old' of 'replace' must not be empty");
    }
    const std::vector<std::string_view> parts = split_at(text, old);
    check_string_size(text.size() - (parts.size() - 1) * old.size() + (parts.size() - 1) * replacement.size());
    return string_of(call, fmt::format("{}", fmt::join(parts, replacement)));
}

Value run_split(Invocation& call) {
    const std::string text = call.text("s");
    const std::vector<std::string_view> parts = split_at(text, call.text("sep"));
    call.runtime().spend(steps_per_part * parts.size());
    std::vector<Value> strings;
    strings.reserve(parts.size());
    for (const std::string_view part : parts) {
        strings.emplace_back(StringValue(std::string(part)));
    }
    return ListValue(std::move(strings));
}

Value run_join(Invocation& call) {
    const std::string separator = call.text("sep");
    const std::vector<Value> parts = leaves_of(call.value("list"));
    call.runtime().spend(parts.size());
    std::string text;
    for (const Value& part : parts) {
        text.append(&part == &parts.front() ? "" : separator).append(value_text(part));
        check_string_size(text.size());
    }
    return string_of(call, std::move(text));
}

Value run_contains(Invocation& call) {
    const auto* list = call.value("s").if_is<ListValue>();
    const Value& part = call.value("part");
    if (list == nullptr) {
        return position_in(call.text("s"), call.text("part")) != std::string_view::npos;
    }
    const Spend spend = [&](std::size_t steps) { call.runtime().spend(steps); };
    for (std::size_t at = 0; at < list->size(); ++at) {
        spend(1);
        if (are_equal((*list)[at], part, spend) == true) {
            return true;
        }
    }
    return false;
}

Value run_number(Invocation& call) {
    if (call.value("s").if_is<Rational>() != nullptr) {
        return call.value("s");
    }
    const std::string text = call.text("s");
    if (call.has("default") && stripped(text).empty()) {
        return call.value("default");
    }
    const NumberStyle style{call.optional_number("fps"), call.has("decimal") ? call.string("decimal")[0] : '\0',
                            call.value("s").as<StringValue>().is_among_decimal_commas()};
    return call.blaming("s", [&] { return typed_number(text, style); });
}

/// Exact, where a double would take 1.005 for a little less.
Value run_decimals(Invocation& call) {
    const Rational size = call.number("n").abs();
    const int places = call.integer("places");
    std::int64_t scale = 1;
    for (int place = 0; place < places; ++place) {
        scale *= 10;
    }
    const std::int64_t fraction = ((size - size.floor()) * scale).round();
    const std::int64_t whole = size.floor() + fraction / scale;
    const char* sign = call.number("n") < 0 && (whole > 0 || fraction > 0) ? "-" : "";
    return StringValue(places == 0 ? fmt::format("{}{}", sign, whole)
                                   : fmt::format("{}{}.{:0{}}", sign, whole, fraction % scale, places));
}

Value run_clock(Invocation& call) {
    const std::int64_t seconds = call.number("t").abs().floor();
    const char* sign = call.number("t") <= -1 ? "-" : "";
    return StringValue(seconds < 3600
                           ? fmt::format("{}{}:{:02}", sign, seconds / 60, seconds % 60)
                           : fmt::format("{}{}:{:02}:{:02}", sign, seconds / 3600, seconds / 60 % 60, seconds % 60));
}

}  // namespace

std::vector<Command> string_commands() {
    return {
        {
            .name = "number",
            .summary = "Reads a number or a time as people type it.",
            .details = "It takes `12.5`, `12,5`, `1:30`, `00:01:02,500`, `2m 5s` and `50%`. `1,234` is ambiguous, and "
                       "an error.",
            .parameters = {any_text()},
            .options = {{"fps", Takes::number,
                         "the rate of frames (`300f`) and timecodes (`01:00:10:12`, with `;` for drop-frame)",
                         Bounds::between(Rational(1, 100), 1000)},
                        {"decimal", Takes::string, "the sign that starts the decimals", {}, Need::optional, {".", ","}},
                        {"default", Takes::number, "what to give for an empty text, in place of an error"}},
            .gives = Gives::number,
            .example = R"(print (number "1:30") (number "00:00:10:12" fps: 25))",
            .run = run_number,
        },
        {
            .name = "decimals",
            .summary = "Writes a number with a fixed count of decimals; a half goes away from zero.",
            .parameters = {{"n", Takes::number, "the number"},
                           {"places", Takes::whole, "how many decimals", Bounds::between(0, 12)}},
            .gives = Gives::string,
            .example = "print (decimals 2 / 3 2)",
            .run = run_decimals,
        },
        {
            .name = "clock",
            .summary = "Writes a time as a player shows it, in whole seconds: 2:05, or 1:02:05.",
            .parameters = {{"t", Takes::number, "the time in seconds"}},
            .gives = Gives::string,
            .example = "print (clock 125)",
            .run = run_clock,
        },
        {
            .name = "replace",
            .summary = "Replaces each occurrence of one text by another. Neither is a pattern.",
            .parameters = {any_text(),
                           {"old", Takes::text, "what to look for"},
                           {"new", Takes::text, "what to put in its place"}},
            .gives = Gives::string,
            .example = R"(print (replace "day_one" "_" " "))",
            .run = run_replace,
        },
        {
            .name = "split",
            .summary = "Gives the parts of a text between its separators.",
            .parameters = {any_text(), {"sep", Takes::text, "the separator; an empty one gives each character"}},
            .gives = Gives::computed,
            .result = [](std::span<const Argument> /*arguments*/) { return Type::list_of(TypeKind::string); },
            .example = R"(print (split "1:30-2:00" "-"))",
            .run = run_split,
        },
        {
            .name = "join",
            .summary = "Makes one text of a list.",
            .parameters = {{"list", Takes::texts, "the parts"}, {"sep", Takes::text, "what goes between them"}},
            .gives = Gives::string,
            .example = R"(open "takes" |> name |> join ", " |> print)",
            .run = run_join,
        },
        {
            .name = "upper",
            .summary = "Gives the text in capital letters.",
            .parameters = {any_text()},
            .gives = Gives::string,
            .example = R"(print (upper "Día uno"))",
            .run = [](Invocation& call) { return string_of(call, upper_case(call.text("s"))); },
        },
        {
            .name = "lower",
            .summary = "Gives the text in small letters.",
            .parameters = {any_text()},
            .gives = Gives::string,
            .example = R"(print (lower "Día Uno"))",
            .run = [](Invocation& call) { return string_of(call, lower_case(call.text("s"))); },
        },
        {
            .name = "strip",
            .summary = "Drops the spaces and line breaks at both ends.",
            .parameters = {any_text(), {"also", Takes::string, "more characters to drop there", {}, Need::optional}},
            .gives = Gives::string,
            .example = R"(print (strip " Um, " ",.?!"))",
            .run =
                [](Invocation& call) {
                    return string_of(call,
                                     std::string(stripped(call.text("s"), call.has("also") ? call.text("also") : "")));
                },
        },
        {
            .name = "contains",
            .summary = "Tells whether a text holds another, or a list holds an item. Letter case matters.",
            .parameters = {{"s", Takes::texts, "the text, or the list"}, {"part", Takes::text, "what to look for"}},
            .gives = Gives::boolean,
            .example = R"(print (contains "take 2" "take") (contains ["um", "uh"] "so"))",
            .run = run_contains,
        },
        {
            .name = "filename",
            .summary = "Makes any text safe as the name of one file.",
            .details =
                "Slashes and what Windows forbids become `_`, braces become brackets, and at most 200 bytes are kept.",
            .parameters = {any_text()},
            .gives = Gives::string,
            .example = R"vl(open "talk.mp4" |> export "out/\(filename "Q&A: why/how?").mp4")vl",
            .run = [](Invocation& call) { return string_of(call, safe_file_name(call.text("s"))); },
        },
    };
}

}  // namespace vidlang
