#pragma once

#include <cstdint>

#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Makes a decoder flag as corrupted the first buffer that it gives after concealing or skipping damage.
///
/// Decoders say that only in the debug log, so the log is listened to. A message is put down to the decoder whose
/// streaming thread it comes from.
void flag_damage(Stage& decoder);

/// How often damage was concealed on some decoder's own threads, which `flag_damage` cannot put down to any.
std::uint64_t threaded_concealments();

}  // namespace vidlang::gst
