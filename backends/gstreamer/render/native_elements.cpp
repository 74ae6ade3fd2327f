#include "backends/gstreamer/render/native_elements.h"

#include "backends/core/pixels/paint.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/plugins.h"

namespace vidlang::gst {
namespace {

void try_native_element(const NativeChains& chains, const NativeFilter& element, const FrameLayout& layout,
                        Rational rate, Watchdog& watchdog) {
    require_element(element.name, "run a `native` chain");
    const Buffer frame = layout.new_frame();
    fill(MappedFrame(frame.get(), layout, MappedFrame::Access::write).planes(), {});
    PipelineSpec chain{.stages = {source_stage("one black frame", [&] {
                           return [next = Sample{stamped_frame(frame, 0, rate), layout.caps()}]() mutable {
                               return std::exchange(next, {});
                           };
                       })}};
    add_native_elements(chain, {element}, layout);
    chain.add(sink_stage(1));
    try {
        const auto as_misfit = [](const BusError&) {
            return Fault(FaultKind::out_of_range, "it does not keep the frame's size");
        };
        require(static_cast<bool>(Pipeline(chain, watchdog, as_misfit).pull()), "make a frame with it");
    } catch (const Fault& fault) {
        throw chains.refused(element, fault.what());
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
            try_native_element(chains, element, FrameLayout(plan.format.rate, node), plan.format.rate, watchdog);
        }
    });
}

}  // namespace vidlang::gst
