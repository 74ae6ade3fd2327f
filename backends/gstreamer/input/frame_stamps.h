#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"

/// Times for the frames that a container leaves unstamped, which decoders would guess wrongly.
namespace vidlang::gst {

/// AVI stores only the order of decoding. A decoder holds back a steady number of frames, so each frame is given the
/// time of the packet that brings it out.
void stamp_in_decoding_order(Stage& decoder, Rational rate);

/// Times soft-telecined MPEG-2 by each picture's number in its group, from the last picture that had a stamp.
void stamp_film_frames(Stage& decoder, Rational rate);

/// The last frame of an MPEG stream, if it has no stamp, may come with that of the frame before. This moves it on.
void advance_repeated_stamps(Stage& decoder, Rational rate);

/// Cuts off the start of audio that overlaps what came before, as after a jump of the clock. `audiorate` would drop
/// only whole buffers, and leave the rest late.
void trim_audio_overlaps(Stage& audio_decoder);

}  // namespace vidlang::gst
