#include "ast/data/typed_number.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "ast/data/data_error.h"
#include "ast/values/strings.h"
#include "backends/core/base/utf8.h"
#include "backends/core/metadata/timecode.h"

namespace vidlang {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr int exact_digits = 18;
constexpr std::size_t longest_typed_number = 400;

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of(decimal_digits) == std::string_view::npos;
}

/// Removes a sign from the front, and gives 1 or -1.
int take_sign(std::string_view& text) {
    const bool is_negative = text.starts_with('-');
    text.remove_prefix(is_negative || text.starts_with('+') ? 1 : 0);
    return is_negative ? -1 : 1;
}

std::vector<std::string_view> parts_between(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (auto at = text.find_first_of(separators); at != std::string_view::npos; at = text.find_first_of(separators)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + 1);
    }
    parts.push_back(text);
    return parts;
}

/// What other keyboards, and word processors, give for a character of a number.
char32_t as_ascii(char32_t character) {
    for (const char32_t zero : {U'٠', U'۰', U'०', U'০', U'๐'}) {
        if (character >= zero && character <= zero + 9) {
            return '0' + character - zero;
        }
    }
    if (character >= U'！' && character <= U'～') {
        return '!' + character - U'！';
    }
    constexpr std::u32string_view odd = U"−–‑’٫٬٪";
    constexpr std::string_view plain = "---'.'%";
    const std::size_t at = odd.find(character);
    if (at != std::u32string_view::npos) {
        return plain[at];
    }
    return is_space(character) ? ' ' : character;
}

class NumberReader {
public:
    NumberReader(std::string_view typed, const NumberStyle& style) : typed_(typed), style_(style) {}

    Rational read() const {
        std::string plain;
        for (std::string_view rest = stripped(typed_, "\u200E\u200F"); !rest.empty();) {
            append_utf8(plain, as_ascii(take_character(rest).value_or(U'\uFFFD')));
        }
        if (plain.empty()) {
            throw DataError(Code::bad_number, "there is no number: the text is empty",
                            "for a cell that may be empty, write number s default: 0");
        }
        plain = ascii_lower(plain);
        std::string_view text = plain;
        const int sign = take_sign(text);
        if (text.size() > longest_typed_number || text.empty()) {
            refuse();
        }
        return text.find(':') != std::string_view::npos || text.find(';') != std::string_view::npos
                   ? sign * clock_time(text)
                   : with_units(text, sign);
    }

private:
    [[noreturn]] void refuse(std::string hint = "numbers look like 12.5, 12,5, 1:30, 00:01:02,500, 90s or 50%") const {
        throw DataError(Code::bad_number, fmt::format("{} is not a number", short_literal(typed_)), std::move(hint));
    }

    Rational exact(std::string_view text) const {
        const std::optional<Rational> value = plain_number(text);
        if (!value) {
            refuse();
        }
        return *value;
    }

    /// 29.97 stands for 30000/1001.
    Rational rate() const {
        if (!style_.fps) {
            throw DataError(Code::bad_number,
                            fmt::format("{} counts frames, whose rate is unknown", short_literal(typed_)),
                            "give it with fps:, as in number s fps: 25");
        }
        const Rational slowed(style_.fps->round() * 1000, 1001);
        return !style_.fps->is_whole() && (*style_.fps - slowed).abs() < Rational(1, 200) ? slowed : *style_.fps;
    }

    /// Which of the point and the comma starts the decimals; 0 for neither.
    char decimal_mark(std::string_view text) const {
        const std::size_t last = text.find_last_of(".,");
        if (style_.decimal != 0 || last == std::string_view::npos) {
            return style_.decimal;
        }
        if (text.find(text[last]) != last) {
            return 0;
        }
        if ((text[last] == ',' || style_.among_decimal_commas) && may_group_thousands(text, text[last])) {
            const std::string_view before = text.substr(0, last);
            const std::string_view after = text.substr(last + 1);
            throw DataError(
                Code::bad_number,
                fmt::format("{0} is ambiguous: it may mean {1}{2} or {1}.{2}{3}", short_literal(typed_), before, after,
                            text[last] == '.' ? ", since its column has decimal commas" : ""),
                R"(say which sign starts the decimals, with decimal: "," or decimal: ".")");
        }
        return text[last];
    }

    Rational amount(std::string_view text) const {
        const char mark = decimal_mark(text);
        const std::size_t point = std::min(mark == 0 ? text.size() : text.find(mark), text.find('e'));
        const std::vector<std::string_view> groups = parts_between(text.substr(0, point), "., '");
        std::string digits(groups[0]);
        for (std::size_t at = 1; at < groups.size(); ++at) {
            // India groups the higher digits in twos.
            const bool is_group = groups[at].size() == 3 || (groups[at].size() == 2 && at + 1 < groups.size());
            if (!is_group || groups[0].empty() || groups[0].size() > 3 || groups[0][0] == '0') {
                refuse();
            }
            digits += groups[at];
        }
        if (point < text.size()) {
            digits.append(text[point] == mark ? "." : "e").append(text.substr(point + 1));
        }
        return exact(digits);
    }

    std::optional<Rational> seconds_in(std::string_view unit) const {
        const auto is_any = [&](std::initializer_list<std::string_view> names) {
            return std::find(names.begin(), names.end(), unit) != names.end();
        };
        if (is_any({"s", "sec", "secs", "second", "seconds"})) {
            return 1;
        }
        if (is_any({"m", "min", "mins", "minute", "minutes"})) {
            return 60;
        }
        if (is_any({"h", "hr", "hrs", "hour", "hours"})) {
            return 3600;
        }
        if (is_any({"f", "frame", "frames"})) {
            return 1 / rate();
        }
        return unit == "ms" ? std::optional(Rational(1, 1000)) : std::nullopt;
    }

    /// Takes the digits at the front, with their separators and any exponent.
    static std::string_view take_amount(std::string_view& text) {
        std::size_t end = std::min(text.find_first_not_of("0123456789.,' "), text.size());
        if (end + 1 < text.size() && text[end] == 'e') {
            end = std::min(text.find_first_not_of("0123456789+-", end + 1), text.size());
        }
        const std::string_view taken = text.substr(0, end);
        text.remove_prefix(end);
        return stripped(taken);
    }

    Rational with_units(std::string_view text, int sign) const {
        Rational total;
        for (std::optional<Rational> last_unit; !text.empty();) {
            const Rational count = sign * amount(take_amount(text));
            const std::string_view unit = stripped(text.substr(0, text.find_first_of(decimal_digits)));
            text.remove_prefix(std::min(text.find_first_of(decimal_digits), text.size()));
            const bool is_alone = !last_unit && text.empty();
            if (is_alone && (unit.empty() || unit == "%")) {
                return unit.empty() ? count : count / 100;
            }
            if (is_alone && unit == "db") {
                return Rational::near(std::pow(10.0, count.to_double() / 20));
            }
            const std::optional<Rational> seconds = seconds_in(unit);
            if (!seconds || (last_unit && *seconds >= *last_unit)) {
                refuse();
            }
            total += count * *seconds;
            last_unit = seconds;
        }
        return total;
    }

    Rational clock_time(std::string_view text) const {
        const std::vector<std::string_view> fields = parts_between(text, ":;");
        const bool is_timecode = fields.size() == 4;
        if (fields.size() > 4 || (!is_timecode && text.find(';') != std::string_view::npos) ||
            !std::all_of(fields.begin(), fields.end() - (is_timecode ? 0 : 1), is_digits)) {
            refuse();
        }
        Rational total;
        for (std::size_t at = 0; at < std::min<std::size_t>(fields.size(), 3); ++at) {
            std::string field(fields[at]);
            std::replace(field.begin(), field.end(), ',', '.');
            if (field.find_first_not_of("0123456789.") != std::string::npos || (at > 0 && exact(field) >= 60)) {
                refuse("a time reads 1:30 or 01:02:03.5, with minutes and seconds below 60");
            }
            total = total * 60 + exact(field);
        }
        return is_timecode ? timecode(text, total, exact(fields[3])) : total;
    }

    /// `seconds` is what the timecode's first three fields say.
    Rational timecode(std::string_view text, Rational seconds, Rational frame) const {
        const Rational fps = rate();
        const std::int64_t nominal = std::max<std::int64_t>(fps.round(), 1);
        const std::optional<std::int64_t> frames = timecode_frames(text, fps);
        if (!frames || frame >= nominal) {
            refuse(fmt::format("at {} fps, a timecode's frames go up to {}", fps.decimal(), nominal - 1));
        }
        const bool drops_frames = text.find(';') != std::string_view::npos;
        if (drops_frames && (nominal % 30 != 0 || fps.is_whole())) {
            refuse("a timecode with ; is drop-frame, which needs fps: 29.97 or 59.94");
        }
        // Each minute but every tenth starts without its first numbers.
        if (drops_frames && (seconds / 60).is_whole() && !(seconds / 600).is_whole() && frame < nominal / 15) {
            refuse(fmt::format("in drop-frame timecode, this minute starts at frame {:02}", nominal / 15));
        }
        return *frames / fps;
    }

    std::string_view typed_;
    const NumberStyle& style_;
};

std::optional<int> exponent_of(std::string_view text) {
    const int sign = take_sign(text);
    int size = 0;
    if (!is_digits(text) || text.size() > 4) {
        return std::nullopt;
    }
    std::from_chars(text.data(), text.data() + text.size(), size);
    return sign * size;
}

}  // namespace

bool may_group_thousands(std::string_view text, char mark) {
    take_sign(text);
    const std::size_t at = text.size() - 4;
    return text.size() >= 5 && at <= 3 && text[at] == mark && text[0] != '0' && is_digits(text.substr(0, at)) &&
           is_digits(text.substr(at + 1));
}

bool has_decimal_comma(std::string_view text) {
    const std::size_t comma = text.find(',');
    return comma != std::string_view::npos && comma > 0 && text.find_first_not_of("0123456789.-+ ") == comma &&
           is_digits(text.substr(comma + 1)) && !may_group_thousands(text, ',');
}

std::optional<Rational> plain_number(std::string_view text) {
    const int sign = take_sign(text);
    const std::size_t letter = text.find_first_of("eE");
    const std::optional<int> exponent = letter == std::string_view::npos ? 0 : exponent_of(text.substr(letter + 1));
    std::string digits(text.substr(0, letter));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    if (!exponent || !is_digits(digits)) {
        return std::nullopt;
    }
    const std::size_t zeros = std::min(digits.find_first_not_of('0'), digits.size());
    digits.erase(0, zeros);
    // The digits before the point; below 0 for zeros after it.
    const std::int64_t whole = static_cast<std::int64_t>(point) - static_cast<std::int64_t>(zeros) + *exponent;
    if (digits.empty() || whole <= -exact_digits) {
        return 0;
    }
    if (whole > exact_digits) {
        return std::nullopt;
    }
    digits.resize(std::clamp<std::int64_t>(std::ssize(digits), whole, exact_digits + std::min<std::int64_t>(whole, 0)),
                  '0');
    std::int64_t numerator = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), numerator);
    std::int64_t denominator = 1;
    for (std::int64_t place = whole; place < std::ssize(digits); ++place) {
        denominator *= 10;
    }
    return Rational(sign * numerator, denominator);
}

Rational typed_number(std::string_view text, const NumberStyle& style) {
    return NumberReader(text, style).read();
}

}  // namespace vidlang
