#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// Converts between the matrices and ranges of two layouts of one size. Both are I420, or both Y444, or each is AYUV or
/// ARGB. The stock converter skips a change of range alone, and is up to three levels off otherwise.
Stage colour_stage(const FrameLayout& from, const FrameLayout& to);

}  // namespace vidlang::gst
