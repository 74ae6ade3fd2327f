#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// The elements for a primitive with one input, whose frames `chain` gives.
void add_filter(PipelineSpec& chain, const FrameGraph& graph, const VideoFormat& format);

/// Changes the size or the pixel format. It does nothing to frames that have them already.
void add_conversion(PipelineSpec& chain, const FrameLayout& to, bool keep_shape = false);
/// Changes the size alone, without letting hidden colour bleed.
void add_scaling(PipelineSpec& chain, const FrameLayout& from, const FrameLayout& to);
void add_orient(PipelineSpec& chain, Orientation turn);

}  // namespace vidlang::gst
