#pragma once

#include <functional>
#include <set>
#include <string>

#include "backends/core/plan/audio_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/watchdog.h"

namespace vidlang::gst {

/// Finds out whether GStreamer can read a stream by decoding its start, since no list could say which demuxers know
/// which codecs. Each kind of stream is tried once, however many files hold it.
class DecodingTrials {
public:
    /// These throw an `unsupported` Fault that names the way out.
    void require_video(const Source& source, Watchdog& watchdog);
    void require_audio(const audio_source::Recording& recording, AudioFormat format, Watchdog& watchdog);

private:
    using Test = std::function<bool(const Sample&)>;
    void require_first(const Source& source, const std::string& kind, const PipelineSpec& decoding, Watchdog& watchdog,
                       const Test& is_right);

    std::set<std::string> readable_;
};

}  // namespace vidlang::gst
