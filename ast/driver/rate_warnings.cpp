#include "ast/driver/rate_warnings.h"

#include <fmt/format.h>

namespace vidlang {
namespace {

/// Below this, motion is seen to stutter.
constexpr int smooth_rate = 20;

/// A slow piece sets the rate, though most of the export shows footage that is much faster.
std::optional<Diagnostic> slow_first_piece(const Export& request, const VideoPlan& video) {
    const Rational rate = video.format.rate;
    const Source* slow = nullptr;
    Rational fastest;
    std::int64_t fast_frames = 0;
    for (const Segment& segment : video.segments) {
        bool is_fast = false;
        for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph& /*leaf*/) {
            const VideoStream& stream = *footage.source->video;
            if (!stream.still && stream.rate >= rate * Rational(3, 2)) {
                is_fast = true;
                fastest = std::max(fastest, stream.rate);
            } else if (!stream.still && stream.rate == rate && slow == nullptr) {
                slow = footage.source.get();
            }
        });
        fast_frames += is_fast ? segment.frames.count() : 0;
    }
    if (fast_frames * 2 < video.frames) {
        return std::nullopt;
    }
    const std::string first = slow != nullptr ? fmt::format("\"{}\"", slow->shown) : "the first video";
    return Diagnostic{.code = Code::low_frame_rate,
                      .span = request.span,
                      .message = fmt::format("{} sets the rate of \"{}\" to {} fps, though most of it has {}", first,
                                             request.path.string(), rate.decimal(), fastest.decimal()),
                      .hint = fmt::format("an export takes the rate of its first moving video; add fps: {}",
                                          fastest.is_whole() ? fastest.decimal() : fastest.fraction())};
}

}  // namespace

std::optional<Diagnostic> low_rate_warning(const Export& request, const RenderPlan& plan) {
    const VideoPlan* video = plan.video();
    if (video == nullptr || video->frames <= 1) {
        return std::nullopt;
    }
    const Rational rate = video->format.rate;
    if (const auto asked = request.options.fps; asked && rate < *asked) {
        return Diagnostic{Code::low_frame_rate, request.span,
                          fmt::format("\"{}\" is written at {} fps, the most that its format plays, and not at {}",
                                      request.path.string(), rate.decimal(), asked->decimal()),
                          fmt::format("write fps: {}, or export to a format such as .mp4", rate.decimal())};
    }
    return request.options.fps || rate >= smooth_rate ? std::nullopt : slow_first_piece(request, *video);
}

}  // namespace vidlang
