#include "backends/core/native/native_chains.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

namespace vidlang {

const Effect effects::native{
    .name = "native",
    .summary = "Runs a chain of the back end's own video filters.",
    .details =
        "Each chain is a string literal, is linear, and keeps the length, size and rate. Only listed filters are "
        "allowed, which open nothing and remember no frames. A back end without its own chain refuses the export.",
    .example = R"(open "talk.mp4" |> native ffmpeg: "hue=s=0,vignette" gst: "videobalance saturation=0")",
    .parameters = {{"time", "the frame's time"}},
    .changes_nothing = [](EffectArguments) { return false; },
    .kernel = EngineKernel{},
};

Fault NativeChains::lacking(std::string_view option) const {
    return {FaultKind::unsupported,
            fmt::format("the `native` on line {} has no `{}:` chain for this back end", line, option),
            fmt::format("add one, or use `--backend={}`", option == "gst" ? "ffmpeg" : "gst")};
}

Fault NativeChains::refused(const NativeFilter& filter, std::string_view reason) const {
    return {FaultKind::out_of_range,
            fmt::format("`{}` in the `native` on line {} cannot run: {}", filter.name, line, reason),
            "`ffmpeg -h filter=NAME` and `gst-inspect-1.0 NAME` list a filter's options"};
}

Rgba trial_colour(const FrameFormat& format) {
    return format.pixels.alpha ? Rgba{0, 0, 0, 128} : Rgba{};
}

bool keeps_trial_alpha(const Planes& result) {
    const auto is_half = [top = result.format.pixels.top_level()](int level) {
        return std::abs(2 * level - top) < top / 32;
    };
    const auto has_half = [&](const auto* row) { return std::any_of(row, row + result.size().width, is_half); };
    for (int y = 0; y < result.size().height; ++y) {
        if (result.depth() > 8 ? has_half(result.alpha.row<std::uint16_t>(y)) : has_half(result.alpha.row(y))) {
            return true;
        }
    }
    return false;
}

const NativeChains* native_chains_of(const FrameGraph& node) {
    const auto* effect = std::get_if<primitive::Effect>(&node.primitive);
    return effect != nullptr ? dynamic_cast<const NativeChains*>(effect->steps.front().table.get()) : nullptr;
}

void for_each_native(const VideoPlan& plan, const std::function<void(const NativeChains&, const FrameGraph&)>& visit) {
    std::set<std::string> seen;
    const std::function<void(const FrameGraph&)> search = [&](const FrameGraph& node) {
        for (const FrameGraphPtr& input : node.inputs) {
            search(*input);
        }
        if (const NativeChains* chains = native_chains_of(node);
            chains != nullptr && seen.insert(fmt::format("{} {}x{} {}", chains->fingerprint, node.size.width,
                                                         node.size.height, name_of(node.format)))
                                     .second) {
            visit(*chains, node);
        }
    };
    for (const Segment& segment : plan.segments) {
        search(*segment.graph);
    }
}

}  // namespace vidlang
