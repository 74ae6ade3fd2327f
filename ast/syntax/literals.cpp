#include "ast/syntax/literals.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "ast/source/path_faults.h"
#include "backends/core/base/utf8.h"

namespace vidlang {

namespace {

constexpr std::size_t exact_decimals = 18;

/// Digits with at most one point.
std::optional<Rational> decimal_value(std::string_view text) {
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string_view decimals = text.substr(std::min(point + 1, text.size()));
    if (decimals.find('.') != std::string_view::npos || (point == 0 && decimals.empty())) {
        return std::nullopt;
    }
    Rational whole;
    for (const char digit : text.substr(0, point)) {
        whole = whole * 10 + (digit - '0');
    }
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    for (const char digit : decimals.substr(0, exact_decimals)) {
        numerator = numerator * 10 + (digit - '0');
        denominator *= 10;
    }
    return whole + Rational(numerator, denominator);
}

/// `s`, `m:ss` or `h:mm:ss`, of which only the seconds may have decimals.
std::optional<Rational> clock_value(std::string_view text) {
    if (std::count(text.begin(), text.end(), ':') > 2) {
        return std::nullopt;
    }
    Rational total;
    for (bool is_first = true;; is_first = false) {
        const std::size_t separator = text.find(':');
        const bool is_last = separator == std::string_view::npos;
        const auto field = decimal_value(text.substr(0, separator));
        if (!field || (!is_first && *field >= 60) || (!is_last && !field->is_whole())) {
            return std::nullopt;
        }
        total = total * 60 + *field;
        if (is_last) {
            return total;
        }
        text.remove_prefix(separator + 1);
    }
}

std::optional<Rational> in_unit(Rational amount, std::string_view unit) {
    if (unit.empty() || unit == "s") {
        return amount;
    }
    if (unit == "ms" || unit == "%") {
        return amount / (unit == "%" ? 100 : 1000);
    }
    if (unit == "dB") {
        return Rational::near(std::pow(10.0, amount.to_double() / 20));
    }
    return std::nullopt;
}

/// Takes the `{…}` of a `\u` escape from the front of `text`.
std::optional<char32_t> take_code_point(std::string_view& text) {
    const std::size_t brace = text.find('}');
    if (!text.starts_with('{') || brace == std::string_view::npos) {
        return std::nullopt;
    }
    std::uint32_t code = 0;
    const auto [stop, failure] = std::from_chars(text.data() + 1, text.data() + brace, code, 16);
    if (failure != std::errc() || stop != text.data() + brace || code == 0 || !is_character(code)) {
        return std::nullopt;
    }
    text.remove_prefix(brace + 1);
    return code;
}

/// Takes what follows a backslash.
std::optional<char32_t> take_escape(std::string_view& text) {
    switch (const char32_t letter = take_character(text).value_or(0)) {
        case '"':
        case '\\':
            return letter;
        case 'n':
            return '\n';
        case 't':
            return '\t';
        case 'r':
            return '\r';
        case 'u':
            return take_code_point(text);
        default:
            return std::nullopt;
    }
}

}  // namespace

std::optional<Rational> read_number(std::string_view text, Span span, Diagnostics& diagnostics) {
    const bool is_negative = text.starts_with('-');
    const std::string_view bare = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
    const std::string_view digits = bare.substr(0, bare.find_first_not_of("0123456789.:"));
    const std::string_view unit = bare.substr(digits.size());
    const bool is_clock = digits.find(':') != std::string_view::npos;
    try {
        const auto amount = clock_value(digits);
        if (!amount || (is_clock && !unit.empty())) {
            diagnostics.report(Code::bad_number, span,
                               fmt::format("'{}' is not a {}", text, is_clock ? "time" : "number"),
                               is_clock ? "write 1:30 or 01:02:03.5, with minutes and seconds below 60"
                                        : "a number has digits and at most one point");
            return std::nullopt;
        }
        const auto value = in_unit(is_negative ? -*amount : *amount, unit);
        if (!value) {
            diagnostics.report(
                Code::bad_number, span, fmt::format("'{}' is not a unit", unit),
                unit.starts_with('x')
                    ? "a factor is a bare number, and a size is two: resize 640 360"
                    : "the units are s, ms, % and dB; write minutes as 1:30, and pixels or degrees bare");
        }
        return value;
    } catch (const Fault& fault) {
        diagnostics.report(fault, span);
        return std::nullopt;
    }
}

std::optional<std::string> read_string(std::string_view text, Span span, Diagnostics& diagnostics) {
    std::string value;
    std::string_view rest = text.substr(1, text.size() - 2);
    const auto offset_of_rest = [&] { return span.begin + static_cast<std::uint32_t>(rest.data() - text.data()); };
    for (auto backslash = rest.find('\\'); backslash != std::string_view::npos; backslash = rest.find('\\')) {
        value += rest.substr(0, backslash);
        rest.remove_prefix(backslash + 1);
        const std::uint32_t begin = offset_of_rest() - 1;
        const auto character = take_escape(rest);
        if (!character) {
            const Span escape{span.file, begin, offset_of_rest()};
            diagnostics.report(
                Code::bad_escape, escape,
                fmt::format("'{}' is not a valid escape", text.substr(begin - span.begin, escape.end - begin)),
                fmt::format(R"({}; the escapes are \" \\ \n \t \r \u{{1F600}})", windows_path_hint));
            return std::nullopt;
        }
        append_utf8(value, *character);
    }
    return value += rest;
}

}  // namespace vidlang
