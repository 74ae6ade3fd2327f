#include "backends/services/subtitles/cue_stacking.h"

#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/source.h"

namespace vidlang {
namespace {

/// An overlap this short comes from rounding, and stacking for it would make the words jump.
bool gives_way(const Cue& earlier, const Cue& later) {
    const Seconds overlap = earlier.to - later.from;
    return overlap < Seconds(1, 10) && overlap < later.from - earlier.from;
}

Cue stacked(const std::vector<const Cue*>& showing, Seconds from, Seconds to) {
    Cue screen{.from = from, .to = to, .place = showing[0]->place};
    for (const Cue* cue : showing) {
        if (!screen.runs.empty()) {
            screen.runs.back().text += '\n';
        }
        screen.runs.insert(screen.runs.end(), cue->runs.begin(), cue->runs.end());
    }
    return screen;
}

}  // namespace

std::vector<Cue> one_at_a_time(std::vector<Cue> cues) {
    std::stable_sort(cues.begin(), cues.end(), [](const Cue& a, const Cue& b) { return a.from < b.from; });
    std::vector<Cue> screens;
    std::vector<const Cue*> showing;
    auto next = cues.begin();
    for (Seconds now; next != cues.end() || !showing.empty();) {
        now = showing.empty() ? next->from : now;
        if (next != cues.end() && next->from == now) {
            std::erase_if(showing, [&](const Cue* cue) { return gives_way(*cue, *next); });
        }
        for (; next != cues.end() && next->from <= now; ++next) {
            showing.push_back(&*next);
        }
        if (showing.size() > max_cues_at_once) {
            throw Fault(FaultKind::limit, fmt::format("{} cues overlap at {}, over the limit of {}", showing.size(),
                                                      time_text(now), max_cues_at_once));
        }
        Seconds until = next != cues.end() ? next->from : showing[0]->to;
        for (const Cue* cue : showing) {
            until = std::min(until, cue->to);
        }
        screens.push_back(stacked(showing, now, until));
        now = until;
        std::erase_if(showing, [&](const Cue* cue) { return cue->to <= now; });
    }
    return screens;
}

std::vector<std::vector<Cue>> lanes_of_cues(std::vector<Cue> cues) {
    std::map<CuePlace, std::vector<Cue>> by_place;
    for (Cue& cue : cues) {
        by_place[cue.place].push_back(std::move(cue));
    }
    std::vector<std::vector<Cue>> lanes(1);
    std::vector<Cue> elsewhere;
    for (auto& [place, together] : by_place) {
        std::ranges::move(one_at_a_time(std::move(together)),
                          std::back_inserter(place == CuePlace{} ? lanes[0] : elsewhere));
    }
    std::stable_sort(elsewhere.begin(), elsewhere.end(), [](const Cue& a, const Cue& b) { return a.from < b.from; });
    for (Cue& cue : elsewhere) {
        const auto free = std::find_if(std::next(lanes.begin()), lanes.end(),
                                       [&](const std::vector<Cue>& lane) { return lane.back().to <= cue.from; });
        if (free == lanes.end() && lanes.size() > max_cues_at_once) {
            throw Fault(FaultKind::limit, fmt::format("the cues that overlap at {} are over the limit of {}",
                                                      time_text(cue.from), max_cues_at_once));
        }
        (free == lanes.end() ? lanes.emplace_back() : *free).push_back(std::move(cue));
    }
    return lanes;
}

}  // namespace vidlang
