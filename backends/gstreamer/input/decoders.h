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

bool is_image_file(const Source& source);
/// From the file to the packets of its `ordinal`th stream of one kind, "video" or "audio". The elements are chosen from
/// what the probe found, never from the file's name or by autoplugging, so a playlist is never followed.
PipelineSpec demuxing(const Source& source, const std::string& kind, int ordinal);
void add_decoder(PipelineSpec& chain, const Source& source, const std::string& codec);
/// Overrides these fields of the caps, and leaves the data as it is.
Stage relabelling_stage(Caps fields);

}  // namespace vidlang::gst
