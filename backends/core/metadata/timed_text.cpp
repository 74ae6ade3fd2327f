#include "backends/core/metadata/timed_text.h"

#include <algorithm>

namespace vidlang {

std::string TimedText::plain() const {
    std::string text;
    for (const Run& run : runs) {
        text += run.text;
    }
    return text;
}

TimedTexts::TimedTexts(std::vector<TimedText> texts) : texts_(std::move(texts)) {
    std::stable_sort(texts_.begin(), texts_.end(),
                     [](const TimedText& a, const TimedText& b) { return a.from < b.from; });
    latest_ends_.reserve(texts_.size());
    for (const TimedText& text : texts_) {
        latest_ends_.push_back(latest_ends_.empty() ? text.to : std::max(latest_ends_.back(), text.to));
    }
}

std::vector<const TimedText*> TimedTexts::during(Seconds from, Seconds to) const {
    std::vector<const TimedText*> found;
    const auto ended = std::upper_bound(latest_ends_.begin(), latest_ends_.end(), from) - latest_ends_.begin();
    for (auto text = texts_.begin() + ended; text != texts_.end() && text->from < to; ++text) {
        if (text->to > from) {
            found.push_back(&*text);
        }
    }
    return found;
}

std::vector<TimedText> in_milliseconds(std::vector<TimedText> texts) {
    for (TimedText& text : texts) {
        text.from = {(text.from * 1000).round(), 1000};
        text.to = {(text.to * 1000).round(), 1000};
    }
    std::erase_if(texts, [](const TimedText& text) { return text.from >= text.to; });
    return texts;
}

std::vector<TimedText> without_overlaps(const std::vector<TimedText>& cues) {
    // More would fill the screen, and without a limit the result could grow with the square of the input.
    constexpr std::size_t most_at_once = 20;
    std::vector<Seconds> changes;
    for (const TimedText& cue : cues) {
        changes.insert(changes.end(), {cue.from, cue.to});
    }
    std::sort(changes.begin(), changes.end());
    changes.erase(std::unique(changes.begin(), changes.end()), changes.end());
    std::vector<TimedText> result;
    std::vector<const TimedText*> showing;
    auto next = cues.begin();
    for (std::size_t at = 0; at + 1 < changes.size(); ++at) {
        for (; next != cues.end() && next->from <= changes[at]; ++next) {
            showing.push_back(&*next);
        }
        std::erase_if(showing, [&](const TimedText* cue) { return cue->to <= changes[at]; });
        showing.erase(showing.begin(), showing.end() - static_cast<int>(std::min(showing.size(), most_at_once)));
        if (showing.empty()) {
            continue;
        }
        TimedText& stack = result.emplace_back(TimedText{changes[at], changes[at + 1]});
        for (const TimedText* cue : showing) {
            if (!stack.runs.empty()) {
                stack.runs.push_back({"\n"});
            }
            stack.runs.insert(stack.runs.end(), cue->runs.begin(), cue->runs.end());
        }
    }
    return result;
}

}  // namespace vidlang
