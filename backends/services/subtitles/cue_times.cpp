#include "backends/services/subtitles/cue_times.h"

#include <algorithm>
#include <initializer_list>
#include <vector>

namespace vidlang {
namespace {

using Spellings = std::initializer_list<std::string_view>;

constexpr std::size_t most_digits = 9;

bool take_one_of(std::string_view& text, Spellings spellings) {
    const auto* found =
        std::find_if(spellings.begin(), spellings.end(), [&](std::string_view s) { return text.starts_with(s); });
    text.remove_prefix(found == spellings.end() ? 0 : found->size());
    return found != spellings.end();
}

bool take_all_of(std::string_view& text, Spellings spellings) {
    const std::size_t before = text.size();
    while (take_one_of(text, spellings)) {
    }
    return text.size() < before;
}

bool take_spaces(std::string_view& text) {
    return take_all_of(text, {" ", "\t", "\u00A0"});
}

struct Digits {
    std::int64_t value = 0;
    std::int64_t scale = 1;  ///< Ten to the power of their count.
};

std::optional<Digits> take_digits(std::string_view& text) {
    take_spaces(text);
    const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
    if (count == 0 || count > most_digits) {
        return std::nullopt;
    }
    Digits digits;
    for (const char digit : text.substr(0, count)) {
        digits = {digits.value * 10 + (digit - '0'), digits.scale * 10};
    }
    text.remove_prefix(count);
    return digits;
}

std::optional<Seconds> take_time(std::string_view& text) {
    std::int64_t whole = 0;
    int fields = 0;
    do {
        const auto field = take_digits(text);
        if (!field || (fields > 0 && field->value >= 60)) {
            return std::nullopt;
        }
        whole = whole * 60 + field->value;
    } while (++fields < 3 && take_one_of(text, {":", "："}));
    if (fields < 2) {
        return std::nullopt;
    }
    const bool after_colon = take_one_of(text, {":"});
    if (!after_colon && !take_one_of(text, {",", ".", "，", "،"})) {
        return whole;
    }
    // Two digits after a third colon are a timecode's frames, whose rate is unknown.
    const auto fraction = take_digits(text);
    if (!fraction || (after_colon && fraction->scale != 1000)) {
        return std::nullopt;
    }
    return whole + Seconds(fraction->value, fraction->scale);
}

/// Word processors and translation services turn "-->" into dashes and arrows of their own.
bool take_arrow(std::string_view& text) {
    take_spaces(text);
    return take_one_of(text, {"→"}) || (take_all_of(text, {"-", "–", "—", " "}) && take_one_of(text, {">", "&gt;"}));
}

}  // namespace

std::optional<CueTimes> parse_cue_times(std::string_view line) {
    const auto from = take_time(line);
    const auto to = from && take_arrow(line) ? take_time(line) : std::nullopt;
    if (!to || !(line.empty() || take_spaces(line))) {
        return std::nullopt;
    }
    return CueTimes{*from, *to};
}

}  // namespace vidlang
