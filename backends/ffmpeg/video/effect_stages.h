#pragma once

#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {

/// The stage for any primitive but footage.
Stage effect_stage(const FrameGraph& graph, std::vector<Stage> inputs, const VideoFormat& format);

/// A frame graph as the chain that runs it: libavfilter's filters, and in angle brackets the passes of our own.
std::string describe_stages(const FrameGraph& graph, const VideoFormat& format);

}  // namespace vidlang::ffmpeg
