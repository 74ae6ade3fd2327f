#pragma once

#include <vector>

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

struct BlendInput {
    FrameLayout layout;
    primitive::Layer layer;
};

void register_blend_element();

/// `primitive::Composite`, with the inputs in the order in which they are linked. The stock `compositor` cannot
/// reveal part of a layer, and keeps a layer's alpha only by converting the whole frame to a format that has it.
Stage blend_stage(std::string note, std::vector<BlendInput> inputs, const FrameLayout& output);

}  // namespace vidlang::gst
