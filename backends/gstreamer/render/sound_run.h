#pragma once

#include "backends/gstreamer/render/voices.h"

namespace vidlang::gst {

/// Makes a plan's samples. Strands are dealt onto as few lanes as can hold them, and the lanes are mixed.
/// It must outlive the pipelines that it feeds.
class SoundRun {
public:
    SoundRun(const SoundPlan& plan, Watchdog& watchdog) : plan_(&plan), watchdog_(&watchdog) {}

    /// The chain that gives every sample, clamped to full scale.
    Blueprint blueprint();

private:
    /// Strands in order that do not overlap.
    using Lane = std::shared_ptr<const std::vector<const Strand*>>;
    class LanePlayer;

    Blueprint mixing(const SoundPlan& plan);
    Blueprint playing(const Lane& lane, std::int64_t end);
    Blueprint stretching(const voice::Stretch& stretch);
    std::vector<Blueprint> feeders_of(const Lane& lane);
    Voice voice_of(const Strand& strand);

    const SoundPlan* plan_;
    Watchdog* watchdog_;
    ReaderPool<RecordingReader> readers_;
};

}  // namespace vidlang::gst
