#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// Changes the size or the pixel format. It does nothing to frames that have them already.
void add_conversion(PipelineSpec& chain, const FrameLayout& to, bool keep_shape = false);
/// Changes the size alone, without letting hidden colour bleed.
void add_scaling(PipelineSpec& chain, const FrameLayout& from, const FrameLayout& to);
/// `to` is the layout after the turn.
void add_orient(PipelineSpec& chain, Orientation turn, const FrameLayout& from, const FrameLayout& to);

void add_crop(PipelineSpec& chain, const primitive::Crop& crop, Size from, Size to);

}  // namespace vidlang::gst
