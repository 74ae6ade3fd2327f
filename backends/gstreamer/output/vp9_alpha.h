#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// From A420 frames to VP9 packets that end in their `alpha_suffix`. `vp9enc` knows no alpha, so a second one encodes
/// that plane as luma. `encoder` must give each packet before it takes the next frame.
std::vector<Stage> with_alpha_encoder(Stage encoder, const VideoFormat& format);

}  // namespace vidlang::gst
