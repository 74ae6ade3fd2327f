#pragma once

#include "backends/core/native/native_chains.h"
#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {

/// The filter text for a `native` node, which ends in the node's format.
std::string native_filters(const NativeChain& filters, const FrameGraph& node);

/// `node` is a `native` effect.
Stage native_stage(const FrameGraph& node, Stage input);

/// Tries each `native` filter of a plan on one frame. Throws a Fault that names the first one that fails.
void check_native_filters(const VideoPlan& plan);

}  // namespace vidlang::ffmpeg
