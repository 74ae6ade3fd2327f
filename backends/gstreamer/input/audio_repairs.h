#pragma once

#include "backends/core/timeline/source.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

/// Bytes that GStreamer is shown in place of an audio file's own. The file is never changed.
namespace vidlang::gst {

/// QuickTime describes PCM above 65,535 Hz, and some other, with a mark of variable compression. `qtdemux` then times
/// it at random, so the mark is hidden.
void read_pcm_by_chunks(Stage& file, const Source& source, const AudioStream& audio);

/// Each of several joined MP3 files starts with a frame that describes it. `mpegaudioparse` drops those, and may stop
/// at one. Without their names they are silent frames, as they are to the probe. `bytes` is the stage before it.
void hide_later_info_frames(Stage& bytes);

/// Makes `qtdemux` give an audio track as it is stored, because the planner follows its several edits.
void hide_audio_edits(Stage& file, const TrackEdits& list);

}  // namespace vidlang::gst
