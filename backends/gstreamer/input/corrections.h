#pragma once

#include <vector>

#include "backends/core/timeline/video_stream.h"
#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

/// Stock demuxers and video elements, set up or corrected so that they follow the language's rules.
namespace vidlang::gst {

/// `avdec_gif` gives every frame the time of the first, so each gets its packet's time back.
Stage gif_decoder_stage();

/// A frame that an edit list cuts into is not shown. The decoder would keep it, and move it to the start of the edit.
void drop_frame_before_edit(Stage& decoder);

/// After a seek, keeps from the decoder the packets before the next keyframe.
void resume_at_keyframe(Stage& decoder, bool hevc_byte_stream);

/// Holds a new sample description back until the next keyframe, since `qtmux` writes it one frame early.
void change_settings_at_keyframe(Stage& decoder);

/// The MPEG demuxers start their segment at the first picture, which cuts off earlier sound, and misplace it after a
/// seek. This opens it, and times every packet `mpeg_head_room` later than the position that a seek to it takes.
Stage segment_opening_stage();
inline constexpr int mpeg_head_room = 60;

/// The libav plugin's demuxers take the end of a file for an empty read, and try again for ever. This makes that read
/// fail, which they take for the end.
void fail_reads_past_end(Stage& file);

/// Cuts off what the container says to, and the part of a stream's left crop that `avdec_*` keeps to align its rows.
Stage stated_crop_stage(const VideoStream& video);

/// One frame for each frame, from the earlier of its fields. Left alone, `yadif` times some a frame late.
Stage deinterlace_stage();

}  // namespace vidlang::gst
