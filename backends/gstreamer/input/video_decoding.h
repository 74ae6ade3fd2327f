#pragma once

#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {

/// These end with decoded frames as they are stored, apart from deinterlacing.
PipelineSpec video_decoding(const Source& source);

}  // namespace vidlang::gst
