#include "backends/gstreamer/render/video_renderer.h"

#include "backends/core/base/overloaded.h"
#include "backends/core/pixels/paint.h"
#include "backends/core/schedule/fingerprint.h"
#include "backends/gstreamer/engine/blend_element.h"
#include "backends/gstreamer/engine/colour_stage.h"
#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/input/video_decoding.h"
#include "backends/gstreamer/render/native_elements.h"
#include "backends/gstreamer/render/normaliser.h"
#include "backends/gstreamer/render/video_filters.h"

namespace vidlang::gst {
namespace {

Sample painted(const FrameLayout& layout, const std::function<void(const Planes&)>& paint) {
    const Buffer frame = layout.new_frame();
    paint(MappedFrame(frame.get(), layout, MappedFrame::Access::write).planes());
    return {frame, layout.caps()};
}

Buffer pull_frame(Pipeline& pipeline) {
    const Sample sample = pipeline.pull();
    require(static_cast<bool>(sample), "make every frame of a segment");
    // The encoder holds on to dozens of frames, and each would keep its pool alive.
    if (sample.buffer->pool == nullptr && gst_buffer_get_parent_buffer_meta(sample.buffer.get()) == nullptr) {
        return sample.buffer;
    }
    Buffer copy = detached_copy(sample.buffer);
    // Filters and copies pass on the reference to the decoded frame, which may be a whole photo.
    while (GstParentBufferMeta* parent = gst_buffer_get_parent_buffer_meta(copy.get())) {
        require(gst_buffer_remove_meta(copy.get(), &parent->parent), "release a decoded frame");
    }
    return copy;
}

}  // namespace

Stage VideoRenderer::source() {
    return source_stage("the segments' frames", [this] {
        // A GIF takes two passes.
        frame_ = 0;
        segment_ = 0;
        return [this] { return next_frame(); };
    });
}

Sample VideoRenderer::next_frame() {
    if (frame_ == plan_->frames) {
        pipeline_.reset();
        return {};
    }
    while (plan_->segments.at(segment_).frames.end <= frame_) {
        ++segment_;
    }
    const Segment& segment = plan_->segments[segment_];
    if (frame_ == segment.frames.begin) {
        pipeline_.reset();
        held_ = segment.graph->moving ? Buffer() : still(segment.graph);
        pipeline_ = held_ ? nullptr : std::make_unique<Pipeline>(spec(segment), *watchdog_);
    }
    return {stamped_frame(held_ ? held_ : pull_frame(*pipeline_), frame_++, plan_->format.rate),
            layout_of(*segment.graph).caps()};
}

PipelineSpec VideoRenderer::spec(const Segment& segment) {
    return ending_in_sink(segment.graph, segment.graph->moving ? segment.frames.count() : 1);
}

PipelineSpec VideoRenderer::ending_in_sink(const FrameGraphPtr& graph, std::int64_t frames) {
    PipelineSpec chain = chain_for(graph, frames);
    chain.add(sink_stage(2));
    return chain;
}

Buffer VideoRenderer::still(const FrameGraphPtr& graph) {
    return stills_.frame(fingerprint(*graph), [&] {
        Pipeline pipeline(ending_in_sink(graph, 1), *watchdog_);
        return pull_frame(pipeline);
    });
}

PipelineSpec VideoRenderer::chain_for(const FrameGraphPtr& graph, std::int64_t frames) {
    const FrameLayout to = layout_of(*graph);
    const FrameLayout from = graph->inputs.empty() ? to : layout_of(*graph->inputs.front());
    PipelineSpec chain;
    const auto paint = [&](const std::function<void(const Planes&)>& draw) {
        chain.add(
            frame_source(describe(*graph), frames, [=] { return [=](std::int64_t) { return painted(to, draw); }; }));
    };
    const auto input = [&]() -> PipelineSpec& { return chain = input_chain(*graph, graph->inputs.front(), frames); };
    std::visit(
        Overloaded{
            [&](const primitive::Footage& footage) { chain = footage_chain(*graph, footage, frames); },
            [&](const primitive::Graphic& graphic) {
                paint([graphic](const Planes& frame) { paint_bitmap(graphic.draw(), frame); });
            },
            [&](const primitive::Animation& animation) {
                const FrameMaker make = [to, animation](std::int64_t k) {
                    return painted(to, [&](const Planes& frame) { paint_bitmap(animation.frame(k), frame); });
                };
                chain.add(frame_source(describe(*graph), frames, [make] { return FrameMaker(make); }));
            },
            [&](const primitive::Solid& solid) { paint([solid](const Planes& frame) { fill(frame, solid.colour); }); },
            [&](const primitive::Convert& convert) { input().add(colour_stage(from, to, convert.peak_nits)); },
            [&](const primitive::Effect& effect) {
                if (const NativeChains* chains = native_chains_of(*graph)) {
                    add_native_elements(input(), chains->gst, to);
                    return;
                }
                input().add(frame_filter_stage(Filter::effect, describe(*graph), from, to,
                                               effect_pass(effect.steps, graph->format)));
            },
            [&](const primitive::Orient& orient) { add_orient(input(), orient.orientation, from, to); },
            [&](const primitive::Crop& crop) { add_crop(input(), crop, from.size(), to.size()); },
            [&](const primitive::Scale&) { add_scaling(input(), from, to); },
            [&](const primitive::Composite& composite) { chain = composite_chain(*graph, composite, frames); },
        },
        graph->primitive);
    return chain;
}

PipelineSpec VideoRenderer::input_chain(const FrameGraph& parent, const FrameGraphPtr& input, std::int64_t frames) {
    // The layers of a still are kept too, because the same photo often lies under one caption after another.
    const bool layer = std::holds_alternative<primitive::Composite>(parent.primitive);
    if (input->moving || (!parent.moving && !layer)) {
        return chain_for(input, frames);
    }
    Stage repeated = frame_source("one frame, repeated", frames, [this, input] {
        return [this, input, kept = Sample()](std::int64_t) mutable {
            return kept = kept ? kept : Sample{still(input), layout_of(*input).caps()};
        };
    });
    repeated.feeders = [this, input] { return std::vector{ending_in_sink(input, 1)}; };
    return {.stages = {std::move(repeated)}};
}

PipelineSpec VideoRenderer::composite_chain(const FrameGraph& graph, const primitive::Composite& composite,
                                            std::int64_t frames) {
    PipelineSpec chain;
    std::vector<BlendInput> layers;
    for (std::size_t at = 0; at < graph.inputs.size(); ++at) {
        const FrameGraphPtr& input = graph.inputs[at];
        PipelineSpec& branch = chain.inputs.emplace_back(input_chain(graph, input, frames));
        FrameLayout layout = layout_of(*input);
        if (FrameFormat format = input->format; graph.has_alpha() && format.pixels.subsampled) {
            format.pixels.subsampled = false;
            layout = FrameLayout(plan_->format.rate, input->size, format);
            add_conversion(branch, layout);
        }
        layers.push_back({layout, composite.layers.at(at)});
    }
    chain.add(blend_stage(describe(graph), std::move(layers), layout_of(graph)));
    return chain;
}

PipelineSpec VideoRenderer::footage_chain(const FrameGraph& graph, const primitive::Footage& footage,
                                          std::int64_t frames) {
    const Normaliser normaliser(*footage.source->video, graph, plan_->format.rate);
    Stage source = frame_source(describe(graph), frames, [=, this] {
        const auto cursor = std::make_shared<FootageCursor>(footage, frames, readers_, *watchdog_);
        return [cursor, normaliser](std::int64_t number) {
            const Sample decoded = cursor->frame(number);
            return Sample{decoded.buffer, normaliser.relabelled(decoded.caps)};
        };
    });
    source.feeders = [file = footage.source] { return std::vector{video_decoding(*file)}; };
    PipelineSpec chain{.stages = {std::move(source)}};
    normaliser.add_to(chain);
    return chain;
}

Stage VideoRenderer::frame_source(std::string note, std::int64_t frames, std::function<FrameMaker()> start) const {
    return source_stage(std::move(note), [frames, start = std::move(start), rate = plan_->format.rate] {
        return [=, make = start(), next = std::int64_t{0}]() mutable {
            if (next == frames) {
                return Sample{};
            }
            const Sample frame = make(next);
            return Sample{stamped_frame(frame.buffer, next++, rate), frame.caps};
        };
    });
}

}  // namespace vidlang::gst
