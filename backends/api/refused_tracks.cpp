#include "backends/api/refused_tracks.h"

#include "backends/core/base/fault.h"

namespace vidlang {

void check_or_drop_tracks(RenderPlan& plan, Backend& backend) {
    try {
        backend.check(plan);
        return;
    } catch (const Fault& refusal) {
        if (refusal.kind() != FaultKind::unsupported || plan.audio_streams().size() < 2) {
            throw;
        }
    }
    const auto first_further = plan.streams.begin() + (plan.video() != nullptr ? 2 : 1);
    const std::vector<StreamPlan> further(first_further, plan.streams.end());
    const SideStreams asked = plan.side;
    RenderPlan kept = plan;
    kept.streams.resize(plan.streams.size() - further.size());
    kept.side.audio_labels = {asked.audio_label(0)};
    backend.check(kept);
    for (std::size_t at = 0; at < further.size(); ++at) {
        const TrackLabel label = asked.audio_label(at + 1);
        try {
            kept.streams.push_back(further[at]);
            backend.check(kept);
            kept.side.audio_labels.push_back(label);
        } catch (const Fault& refusal) {
            kept.streams.pop_back();
            kept.side.dropped.push_back({track_name("audio", at + 1, label), refusal.what(), refusal.hint(), true});
        }
    }
    plan = std::move(kept);
}

}  // namespace vidlang
