#pragma once

#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {

/// Up to HD, one thread keeps ahead of the encoder, seeks sooner and holds fewer frames.
int decoding_threads(const VideoStream& video);

/// Ends with decoded frames as they are stored, apart from deinterlacing and cropping.
PipelineSpec video_decoding(const Source& source, int threads = 1);

}  // namespace vidlang::gst
