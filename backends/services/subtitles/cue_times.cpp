#include "backends/services/subtitles/cue_times.h"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Spellings = std::initializer_list<std::string_view>;

constexpr std::int64_t largest_scale = 1'000'000'000;

/// Spaces, and the marks of direction and byte order, which editors show as nothing.
bool is_padding(char32_t code) {
    constexpr std::u32string_view single = U" \t\f\v\u00A0\u061C\u2060\u3000\uFEFF";
    return single.find(code) != std::u32string_view::npos || (code >= 0x2000 && code <= 0x200F) ||
           (code >= 0x202A && code <= 0x202F) || (code >= 0x2066 && code <= 0x2069);
}

bool take_spaces(std::string_view& text) {
    const std::size_t before = text.size();
    for (std::string_view ahead = text; !ahead.empty() && is_padding(take_character(ahead).value_or(0));) {
        text = ahead;
    }
    return text.size() < before;
}

bool take_one_of(std::string_view& text, Spellings spellings) {
    const auto* found =
        std::find_if(spellings.begin(), spellings.end(), [&](std::string_view s) { return text.starts_with(s); });
    text.remove_prefix(found == spellings.end() ? 0 : found->size());
    return found != spellings.end();
}

/// Translation services also write Arabic, Persian, Devanagari, Bengali and full-width digits.
std::optional<int> take_digit(std::string_view& text) {
    std::string_view ahead = text;
    const char32_t code = ahead.empty() ? 0 : take_character(ahead).value_or(0);
    for (const char32_t zero : {U'0', U'\u0660', U'\u06F0', U'\u0966', U'\u09E6', U'\uFF10'}) {
        if (code >= zero && code <= zero + 9) {
            text = ahead;
            return static_cast<int>(code - zero);
        }
    }
    return std::nullopt;
}

struct Digits {
    std::int64_t value = 0;
    std::int64_t scale = 1;  ///< Ten to the power of their count.
};

std::optional<Digits> take_digits(std::string_view& text) {
    take_spaces(text);
    Digits digits;
    while (const auto digit = take_digit(text)) {
        if (digits.scale == largest_scale) {
            return std::nullopt;
        }
        digits = {digits.value * 10 + *digit, digits.scale * 10};
    }
    return digits.scale > 1 ? std::optional(digits) : std::nullopt;
}

enum class Separator { colon, dot, comma };

std::optional<Separator> take_separator(std::string_view& text) {
    take_spaces(text);
    if (take_one_of(text, {":", "："})) {
        return Separator::colon;
    }
    if (take_one_of(text, {"."})) {
        return Separator::dot;
    }
    return take_one_of(text, {",", "，", "،", "٫"}) ? std::optional(Separator::comma) : std::nullopt;
}

struct TimeFields {
    std::vector<Digits> whole;
    std::optional<Digits> fraction;
};

std::optional<TimeFields> take_time_fields(std::string_view& text) {
    std::vector<Digits> fields;
    std::vector<Separator> separators;
    for (std::string_view ahead = text; const auto digits = take_digits(ahead);) {
        fields.push_back(*digits);
        text = ahead;
        const bool is_complete = fields.size() == 4 || (!separators.empty() && separators.back() == Separator::comma);
        const auto separator = is_complete ? std::nullopt : take_separator(ahead);
        if (!separator) {
            break;
        }
        separators.push_back(*separator);
    }
    if (fields.size() < 2) {
        return std::nullopt;
    }
    const Separator last = separators[fields.size() - 2];
    const bool is_thousandths = fields.back().scale == 1000;
    if (last == Separator::colon && fields.size() < 4 && !is_thousandths) {
        return TimeFields{fields};
    }
    // Two digits after a third colon are a timecode's frames, whose rate is unknown, and 00.01.30 is ambiguous.
    const bool is_unclear = last == Separator::colon || (last == separators[0] && fields.size() == 3);
    if (fields.size() == 2 || (is_unclear && !is_thousandths)) {
        return std::nullopt;
    }
    return TimeFields{{fields.begin(), fields.end() - 1}, fields.back()};
}

struct CueTime {
    Seconds seconds;
    std::optional<Digits> fraction;
};

std::optional<CueTime> take_time(std::string_view& text) {
    take_spaces(text);
    const bool is_negative = take_one_of(text, {"-"});
    const std::optional<TimeFields> fields = take_time_fields(text);
    if (!fields) {
        return std::nullopt;
    }
    // Tools that round and do not carry write 60 seconds, and 1000 milliseconds.
    Seconds time;
    for (const Digits& field : fields->whole) {
        if (&field != &fields->whole.front() && field.value > 60) {
            return std::nullopt;
        }
        time = time * 60 + field.value;
    }
    if (const auto& fraction = fields->fraction) {
        const bool is_uncarried = fraction->value == 1000 && fraction->scale == 10'000;
        time += is_uncarried ? Seconds(1) : Seconds(fraction->value, fraction->scale);
    }
    return CueTime{is_negative ? -time : time, fields->fraction};
}

/// Word processors and translation services turn "-->" into dashes and arrows of their own.
bool take_arrow(std::string_view& text) {
    bool has_shaft = false;
    for (take_spaces(text); take_one_of(text, {"-", "–", "—", "="}); take_spaces(text)) {
        has_shaft = true;
    }
    return take_one_of(text, {"→", "⟶"}) || (has_shaft && take_one_of(text, {">", "&gt;", "＞"}));
}

bool take_cue_number(std::string_view& text) {
    take_one_of(text, {"#", "(", "["});
    if (!take_digits(text)) {
        return false;
    }
    take_one_of(text, {".", ")", "]", ":", "。"});
    return true;
}

std::optional<CueTimes> times_at_start(std::string_view line) {
    take_spaces(line);
    const bool is_bracketed = take_one_of(line, {"["});
    const auto from = take_time(line);
    const auto to = from && take_arrow(line) ? take_time(line) : std::nullopt;
    if (!to) {
        return std::nullopt;
    }
    const bool is_closed = is_bracketed && take_one_of(line, {"]"});
    const bool is_spaced = take_spaces(line);
    // Anything else right after the digits is a slip in the time, unless that is complete.
    if (!line.empty() && !is_closed && !is_spaced && (!to->fraction || to->fraction->scale != 1000)) {
        return std::nullopt;
    }
    return CueTimes{from->seconds, to->seconds, line, from->fraction && to->fraction};
}

}  // namespace

std::optional<CueTimes> parse_cue_times(std::string_view line) {
    std::string_view after_number = line;
    if (take_cue_number(after_number) && take_spaces(after_number)) {
        // "00: 00: 01,500" is one time, though "00:" could be a number.
        const bool ends_in_colon =
            line.substr(0, line.size() - after_number.size()).find(':') != std::string_view::npos;
        if (auto times = times_at_start(after_number); times && times->is_precise && !ends_in_colon) {
            return times;
        }
    }
    return times_at_start(line);
}

std::optional<Seconds> parse_cue_time(std::string_view text) {
    const std::optional<CueTime> time = take_time(text);
    return time && without_padding(text).empty() ? std::optional(time->seconds) : std::nullopt;
}

bool is_cue_number(std::string_view line) {
    return take_cue_number(line) && without_padding(line).empty();
}

std::string_view without_padding(std::string_view text) {
    take_spaces(text);
    std::size_t end = 0;
    for (std::string_view rest = text; !rest.empty();) {
        end = is_padding(take_character(rest).value_or(0)) ? end : text.size() - rest.size();
    }
    return text.substr(0, end);
}

}  // namespace vidlang
