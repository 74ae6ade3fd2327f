#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Makes a decoder flag as corrupted the first buffer that it gives after concealing or skipping damage.
///
/// Decoders say that only in the debug log, so the log is listened to. A message is put down to the decoder whose
/// streaming thread it comes from, which misses those from a decoder's own threads.
void flag_damage(Stage& decoder);

}  // namespace vidlang::gst
