#include "backends/core/plan/render_plan.h"

#include <fmt/format.h>

namespace vidlang {

std::string VideoFormat::pixel_format() const {
    return fmt::format("yuv{}{}p{}", frames.pixels.alpha ? "a" : "", static_cast<int>(subsampling),
                       frames.pixels.depth > 8 ? "10" : "");
}

const VideoPlan* RenderPlan::video() const {
    return streams.empty() ? nullptr : std::get_if<VideoPlan>(&streams.front());
}

const AudioPlan* RenderPlan::audio() const {
    const std::size_t first = video() != nullptr ? 1 : 0;
    return first < streams.size() ? std::get_if<AudioPlan>(&streams[first]) : nullptr;
}

std::vector<const AudioPlan*> RenderPlan::audio_streams() const {
    std::vector<const AudioPlan*> found;
    for (const StreamPlan& stream : streams) {
        if (const auto* plan = std::get_if<AudioPlan>(&stream)) {
            found.push_back(plan);
        }
    }
    return found;
}

}  // namespace vidlang
