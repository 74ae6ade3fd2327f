#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// A `videoconvertscale` that keeps the video's levels. With `keep_shape`, frames of another shape get bars.
Stage scaler_stage(Size to, bool keep_shape);

}  // namespace vidlang::gst
