#include "backends/gstreamer/render/native_elements.h"

#include <fmt/format.h>

#include "backends/core/pixels/paint.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/plugins.h"

namespace vidlang::gst {
namespace {

void try_native_element(const NativeChains& chains, const NativeFilter& element, const FrameGraph& node, Rational rate,
                        Watchdog& watchdog) {
    const FrameLayout layout(rate, node);
    require_element(element.name, "run a `native` chain");
    const Buffer frame = layout.new_frame();
    fill(MappedFrame(frame.get(), layout, MappedFrame::Access::write).planes(), trial_colour(node.format));
    PipelineSpec chain{.stages = {source_stage("one black frame", [&] {
                           return [next = Sample{stamped_frame(frame, 0, rate), layout.caps()}]() mutable {
                               return std::exchange(next, {});
                           };
                       })}};
    add_native_elements(chain, {element}, layout);
    chain.add(sink_stage(1));
    Sample result;
    try {
        const auto as_misfit = [](const BusError&) {
            return Fault(FaultKind::out_of_range, "it does not keep the frame's size");
        };
        result = Pipeline(chain, watchdog, as_misfit).pull();
        require(static_cast<bool>(result), "make a frame with it");
    } catch (const Fault& fault) {
        throw chains.refused(element, fault.what());
    }
    if (node.has_alpha() &&
        !keeps_trial_alpha(MappedFrame(result.buffer.get(), layout, MappedFrame::Access::read).planes())) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("`{}` in the `native` on line {} would lose the video's transparency", element.name,
                                chains.line),
                    "put `native` before the command that makes the video transparent, or after the `overlay`");
    }
}

}  // namespace

void add_native_elements(PipelineSpec& chain, const NativeChain& elements, const FrameLayout& layout) {
    const Stage converter{"videoconvert", {{"dither", "none"}}};
    chain.add(converter);
    for (const NativeFilter& element : elements) {
        Stage stage{element.name};
        for (const NativeFilter::Option& option : element.options) {
            stage.settings.push_back({option.name, option.value});
        }
        chain.add(std::move(stage));
        chain.add(converter);
    }
    chain.add(caps_stage(layout.caps()));
}

void check_native_elements(const VideoPlan& plan, Watchdog& watchdog) {
    for_each_native(plan, [&](const NativeChains& chains, const FrameGraph& node) {
        if (chains.gst.empty()) {
            throw chains.lacking("gst");
        }
        for (const NativeFilter& element : chains.gst) {
            try_native_element(chains, element, node, plan.format.rate, watchdog);
        }
    });
}

}  // namespace vidlang::gst
