#pragma once

#include "backends/core/pixels/hdr_metadata.h"
#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// `conversion_between` two layouts, of which either may be ARGB in place of AYUV. The stock converter skips a change
/// of range alone, and is up to three levels off otherwise.
Stage colour_stage(const FrameLayout& from, const FrameLayout& to, double peak_nits = usual_peak_nits);

}  // namespace vidlang::gst
