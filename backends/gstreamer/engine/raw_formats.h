#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/frame_layout.h"
#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {

/// The same pixels, timed as frame `number` and without flags. Its offset holds the number.
Buffer stamped_frame(const Buffer& frame, std::int64_t number, Rational rate);

/// Interleaved floats.
Caps audio_caps(AudioFormat format);
ChannelLayout layout_of(const Caps& caps);
/// A block of silence, timed to start at sample `first`. Its offset holds that number.
Buffer silent_block(SampleRange samples, AudioFormat format);

}  // namespace vidlang::gst
