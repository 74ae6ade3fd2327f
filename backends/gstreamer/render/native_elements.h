#pragma once

#include "backends/core/native/native_chains.h"
#include "backends/gstreamer/engine/frame_layout.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {

/// Adds the elements of a `native` chain, which takes and gives frames of `layout`.
void add_native_elements(PipelineSpec& chain, const NativeChain& elements, const FrameLayout& layout);

/// Tries each `native` element of a plan on one frame. Throws a Fault that names the first one that fails.
void check_native_elements(const VideoPlan& plan, Watchdog& watchdog);

}  // namespace vidlang::gst
