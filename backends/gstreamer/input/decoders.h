#pragma once

#include <string>

#include "backends/core/plan/audio_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// What the timestamps of a container's demuxer can be trusted for.
enum class Timing {
    /// Stream times are the container's own, as the probe saw them.
    absolute,
    /// The buffers' timestamps are the container's own, in whole milliseconds, but the segment moves about.
    coarse,
    /// Stream times count from a point of the demuxer's choosing.
    relative,
    /// Stream times are wrong after a seek, but the buffers' timestamps stay right.
    buffers,
    /// Right only when the file is read from its start.
    sequential,
};

Timing timing_of(const Source& source);

/// The elements are chosen from what the probe found, never from the file's name or by autoplugging, so a playlist
/// is never followed. These end with decoded frames as they are stored, apart from deinterlacing.
PipelineSpec video_decoding(const Source& source);
/// These end with samples in `format`, without gaps.
PipelineSpec audio_decoding(const Source& source, int stream, AudioFormat format);

}  // namespace vidlang::gst
