#include "backends/core/native/native_chains.h"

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
