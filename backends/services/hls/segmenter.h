#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

struct HlsSegment {
    std::string name;
    Seconds length;
};

/// Splits the transport stream that a back end wrote for `plan` into files in `folder`. Each starts with the stream's
/// tables and a keyframe, so that it plays by itself. `poll` is called often, and may throw.
std::vector<HlsSegment> split_transport_stream(const RenderPlan& plan, const std::filesystem::path& stream,
                                               const std::filesystem::path& folder, const std::function<void()>& poll);

std::string hls_playlist(const std::vector<HlsSegment>& segments);

}  // namespace vidlang
