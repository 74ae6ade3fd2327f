#include "backends/services/subtitles/caption_pages.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <span>

#include "backends/core/base/utf8.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

/// A word stays lit across a gap this short, because the blink would catch the eye.
constexpr int bridged_milliseconds = 250;
constexpr Seconds page_pause = 1;
constexpr std::string_view no_break_space = "\u00A0";
/// Without spaces to go by, a longer range is taken for a phrase.
constexpr std::size_t longest_unspaced_word = 6;

/// Thai, Lao, kana and Han, with their punctuation, are written without spaces between words.
bool is_unspaced(char32_t code) {
    return (code >= 0x0E00 && code <= 0x0EFF) || (code >= 0x3000 && code <= 0x30FF) ||
           (code >= 0x3400 && code <= 0x9FFF) || (code >= 0xFF00 && code <= 0xFF9F);
}

bool starts_unspaced(std::string_view word) {
    return !word.empty() && is_unspaced(take_character(word).value_or(0));
}

bool ends_unspaced(std::string_view word) {
    const auto last = std::find_if_not(word.rbegin(), word.rend(), is_continuation_byte);
    return last != word.rend() && starts_unspaced(word.substr(word.rend() - last - 1));
}

bool ends_sentence(std::string_view word) {
    constexpr auto titles =
        std::to_array<std::string_view>({"Mr.", "Mrs.", "Ms.", "Dr.", "St.", "vs.", "e.g.", "i.e."});
    constexpr auto stops =
        std::to_array<std::string_view>({".", "?", "!", "。", "？", "！", "؟", "।", ".\"", "?\"", "!\""});
    return std::find(titles.begin(), titles.end(), word) == titles.end() &&
           std::any_of(stops.begin(), stops.end(), [&](std::string_view stop) { return word.ends_with(stop); });
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// What joins `next` to `word` if they are one word to a reader. Whisper gives "well" "-known", "3" ".5" and
/// "l" "'eau" apart, and French sets a space before some marks.
std::optional<std::string_view> joint_between(std::string_view word, std::string_view next) {
    if (is_one_of(next, {"?", "!", ":", ";", "»", "».", "»,", "%"}) || word == "«") {
        return no_break_space;
    }
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const char second = next.size() > 1 ? next[1] : ' ';
    const bool is_mark = is_one_of(next, {".", ",", "...", "…", "。", "，", "、", "？", "！"});
    const bool is_compound = next[0] == '-' && second >= 'a' && second <= 'z';
    const bool is_number = is_digit(word.back()) && (next[0] == '.' || next[0] == ',') && is_digit(second);
    const bool is_elided =
        (next.starts_with("'") || next.starts_with("’")) &&
        (word.ends_with("qu") || is_one_of(ascii_lower(word), {"c", "d", "j", "l", "m", "n", "s", "t"}));
    return is_mark || is_compound || is_number || is_elided ? std::optional("") : std::nullopt;
}

std::vector<TextRange> whole_words(std::vector<TextRange> pieces) {
    std::vector<TextRange> words;
    for (TextRange& piece : pieces) {
        const bool follows_closely = !words.empty() && piece.from - words.back().to <= page_pause;
        if (const auto joint = follows_closely ? joint_between(words.back().text, piece.text) : std::nullopt) {
            words.back().text.append(*joint).append(piece.text);
            words.back().to = piece.to;
        } else {
            words.push_back(std::move(piece));
        }
    }
    return words;
}

/// In order of time, each ending no later than the next starts.
std::vector<TextRange> spoken_words(std::vector<TextRange> ranges) {
    const auto is_earlier = [](const TextRange& a, const TextRange& b) { return a.from < b.from; };
    std::stable_sort(ranges.begin(), ranges.end(), is_earlier);
    std::vector<TextRange> words;
    for (std::size_t at = 0; at < ranges.size(); ++at) {
        const TextRange& range = ranges[at];
        const Seconds end = at + 1 < ranges.size() ? std::min(range.to, ranges[at + 1].from) : range.to;
        std::ranges::move(timed_words(loose_words(range.text), range.from, end), std::back_inserter(words));
    }
    words = whole_words(std::move(words));
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
        if (words[at + 1].from - words[at].to < Seconds(bridged_milliseconds, 1000)) {
            words[at].to = words[at + 1].from;
        }
    }
    return words;
}

/// Every cue of a page has the same text, so that nothing moves as the colour does.
void add_page(std::span<const TextRange> words, Rgba highlight, std::vector<Cue>& cues) {
    std::vector<TextSpec::Run> unlit;
    for (const TextRange& word : words) {
        if (!unlit.empty() && !(ends_unspaced(unlit.back().text) && starts_unspaced(word.text))) {
            unlit.back().text += ' ';
        }
        unlit.push_back({word.text});
    }
    for (std::size_t at = 0; at < words.size(); ++at) {
        if (words[at].from < words[at].to) {
            cues.emplace_back(Cue{words[at].from, words[at].to, unlit}).runs[at].colour = highlight;
        }
        if (at + 1 < words.size() && words[at].to < words[at + 1].from) {
            cues.push_back({words[at].to, words[at + 1].from, unlit});
        }
    }
}

}  // namespace

bool are_single_words(const std::vector<TextRange>& ranges) {
    const auto phrases = std::count_if(ranges.begin(), ranges.end(), [](const TextRange& range) {
        const std::string_view text = without_padding(range.text);
        return text.find_first_of(" \n") != std::string_view::npos ||
               (starts_unspaced(text) && count_characters(text) > longest_unspaced_word);
    });
    // A transcript of words has a few with a space in them, such as "bien ?".
    return 10 * phrases < std::ssize(ranges);
}

std::vector<Cue> caption_pages(std::vector<TextRange> ranges, std::size_t most_words, Rgba highlight) {
    const std::vector<TextRange> words = spoken_words(std::move(ranges));
    std::vector<Cue> cues;
    for (std::size_t first = 0, end = 1; end <= words.size(); ++end) {
        if (end == words.size() || end - first == most_words || ends_sentence(words[end - 1].text) ||
            words[end].from - words[end - 1].to > page_pause) {
            add_page(std::span(words).subspan(first, end - first), highlight, cues);
            first = end;
        }
    }
    return cues;
}

}  // namespace vidlang
