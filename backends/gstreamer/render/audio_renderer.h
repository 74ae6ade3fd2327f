#pragma once

#include "backends/gstreamer/render/sample_readers.h"

namespace vidlang::gst {

/// Makes a plan's samples. Clips are dealt onto as few lanes as can hold them, and the lanes are mixed.
/// It must outlive the pipelines that it feeds.
class AudioRenderer {
public:
    AudioRenderer(const AudioPlan& plan, Watchdog& watchdog) : plan_(&plan), watchdog_(&watchdog) {}

    /// The chain that gives every sample, clamped to full scale.
    PipelineSpec spec();

private:
    /// Clips in order that do not overlap.
    using Lane = std::shared_ptr<const std::vector<const AudioClip*>>;
    class LanePlayer;

    PipelineSpec mixing(const AudioPlan& plan);
    PipelineSpec playing(const Lane& lane, std::int64_t end);
    PipelineSpec input_of(const AudioClip& clip);
    std::vector<PipelineSpec> feeders_of(const Lane& lane);
    SampleReader reader_of(const AudioClip& clip);

    const AudioPlan* plan_;
    Watchdog* watchdog_;
    ReaderPool<AudioFileReader> readers_;
};

}  // namespace vidlang::gst
