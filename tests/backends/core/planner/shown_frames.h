#pragma once

#include <fmt/format.h>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// For each output frame, the source frames in it from the bottom layer up, such as "a.mp4:12 b.mp4:0".
inline std::vector<std::string> shown_frames(const RenderPlan& plan) {
    std::vector<std::string> frames;
    for (const Segment& segment : plan.video()->segments) {
        for (std::int64_t k = 0; k < segment.frames.count(); ++k) {
            std::vector<std::string> layers;
            for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
                layers.push_back(fmt::format("{}:{}", footage.source->shown,
                                             (footage.time_at(k) * footage.source->video->rate).ceil() - 1));
            });
            frames.push_back(fmt::format("{}", fmt::join(layers, " ")));
        }
    }
    return frames;
}

}  // namespace vidlang
