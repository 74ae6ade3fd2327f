#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Where two transport streams were joined, the packets' continuity counters jump between two whole frames, and
/// `tsdemux` may drop both. This renumbers the packets as they are read. A jump within a frame is a loss, and stays.
void bridge_continuity_jumps(Stage& file);

}  // namespace vidlang::gst
