#pragma once

#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {

/// The stage that makes a node's frames from those of its inputs. Footage is left to `read`.
Stage make_stage(const FrameGraph& graph, std::vector<Stage> inputs,
                 const std::function<Stage(const primitive::Footage&)>& read);

/// A frame graph as the chain that runs it: libavfilter's filters, and in angle brackets the passes of our own.
std::string describe_stages(const FrameGraph& graph);

}  // namespace vidlang::ffmpeg
