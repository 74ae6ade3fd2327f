#include "backends/services/subtitles/words.h"

#include <algorithm>
#include <cstdint>
#include <span>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::string_view between_words = " \t\n";

void share_out(std::span<LooseWord> words, Seconds from, Seconds to, std::vector<TextRange>& timed) {
    const auto length_of = [](const LooseWord& word) {
        return static_cast<std::int64_t>(std::max<std::size_t>(count_characters(word.text), 1));
    };
    std::int64_t total = 0;
    for (const LooseWord& word : words) {
        total += length_of(word);
    }
    // In whole milliseconds, so that the sum of thousands of them stays an exact fraction.
    const auto time_at = [&](std::int64_t letters) {
        return letters == total ? to : from + Seconds(((to - from) * Rational(letters, total) * 1000).floor(), 1000);
    };
    std::int64_t letters = 0;
    for (LooseWord& word : words) {
        const Seconds start = time_at(letters);
        letters += length_of(word);
        timed.push_back({start, time_at(letters), std::move(word.text)});
    }
}

}  // namespace

std::string plain_text(const Cue& cue) {
    std::string text;
    for (const TextSpec::Run& run : cue.runs) {
        text += run.text;
    }
    return text;
}

std::vector<LooseWord> loose_words(std::string_view text, const std::vector<TimeMark>& marks) {
    std::vector<LooseWord> words;
    auto mark = marks.begin();
    for (auto at = text.find_first_not_of(between_words); at != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(between_words, at);
        LooseWord& word = words.emplace_back(LooseWord{.text = std::string(text.substr(at, end - at))});
        for (; mark != marks.end() && mark->offset <= at; ++mark) {
            word.from = mark->time;
        }
        // Those of the word's later syllables.
        while (mark != marks.end() && mark->offset < std::min(end, text.size())) {
            ++mark;
        }
        at = text.find_first_not_of(between_words, end);
    }
    return words;
}

std::vector<TextRange> timed_words(std::vector<LooseWord> words, Seconds from, Seconds to) {
    std::vector<TextRange> timed;
    for (std::size_t first = 0; first < words.size();) {
        // The words up to the next time that is known.
        std::size_t last = first;
        while (last + 1 < words.size() && !words[last].to && !words[last + 1].from) {
            ++last;
        }
        const Seconds start = words[first].from.value_or(timed.empty() ? from : timed.back().to);
        const Seconds next = last + 1 < words.size() ? words[last + 1].from.value_or(to) : to;
        share_out(std::span(words).subspan(first, last + 1 - first), start,
                  std::max(start, words[last].to.value_or(next)), timed);
        first = last + 1;
    }
    return timed;
}

}  // namespace vidlang
