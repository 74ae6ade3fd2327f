#pragma once

#include <string>
#include <string_view>

#include "backends/core/base/digest.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// These change with anything that changes the result, sources included, and never with a position in the output.
std::string fingerprint(const FrameGraph& graph);
std::string fingerprint(const AudioPlan& plan);
std::string fingerprint(const VideoFormat& format, const Encoding& encoding);

}  // namespace vidlang
