#include "backends/gstreamer/engine/blend_element.h"

#include <gst/base/base.h>

#include "backends/core/pixels/paint.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

class Blender {
public:
    Blender(std::vector<BlendInput> inputs, const FrameLayout& output, std::shared_ptr<CallbackGuard> guard)
        : inputs_(std::move(inputs)),
          output_(output),

          guard_(std::move(guard)),
          held_(inputs_.size()) {}

    const FrameLayout& output() const { return output_; }
    std::size_t input_count() const { return inputs_.size(); }
    CallbackGuard& guard() const { return *guard_; }

    Buffer blended(const std::vector<Buffer>& frames) {
        Buffer result = output_.new_frame();
        require(gst_buffer_copy_into(result.get(), frames.front().get(), GST_BUFFER_COPY_TIMESTAMPS, 0, -1),
                "time a frame");
        const auto number = static_cast<std::int64_t>(GST_BUFFER_OFFSET(result.get()));
        const MappedFrame base(result.get(), output_, MappedFrame::Access::write);
        const bool covered = covers_frame(inputs_.front());
        if (covered) {
            copy_planes(planes_of(0, frames.front()), base.planes());
        } else {
            fill(base.planes(), output_.has_alpha() ? Rgba{.alpha = 0} : Rgba{});
        }
        for (std::size_t at = covered ? 1 : 0; at < inputs_.size(); ++at) {
            blend(base.planes(), planes_of(at, frames[at]), inputs_[at].layer.at(number));
        }
        return result;
    }

private:
    /// An input's latest frame. A still comes as the same memory again and again, and is unpacked only once.
    struct Held {
        Buffer frame;
        std::unique_ptr<MappedFrame> mapped;
    };

    bool covers_frame(const BlendInput& input) const {
        const primitive::Layer& layer = input.layer;
        return input.layout.size() == output_.size() && input.layout.format() == output_.format() &&
               layer.x.is_always(0) && layer.y.is_always(0) && layer.opacity.is_always(1) && layer.reveal.is_always(1);
    }

    const Planes& planes_of(std::size_t input, const Buffer& frame) {
        Held& held = held_[input];
        if (!held.frame || gst_buffer_peek_memory(held.frame.get(), 0) != gst_buffer_peek_memory(frame.get(), 0)) {
            held.mapped = std::make_unique<MappedFrame>(frame.get(), inputs_[input].layout, MappedFrame::Access::read);
            held.frame = frame;
        }
        return held.mapped->planes();
    }

    std::vector<BlendInput> inputs_;
    FrameLayout output_;
    std::shared_ptr<CallbackGuard> guard_;
    std::vector<Held> held_;
};

struct BlendElement {
    GstAggregator parent;
    Blender* blender;  ///< Owned by the object's data.
};

Blender& blender_of(GstAggregator* element) {
    return *reinterpret_cast<BlendElement*>(element)->blender;
}

/// Without a clock, the base class calls this once every input has a frame or has ended.
GstFlowReturn blend_next_frame(GstAggregator* element, gboolean /*timeout*/) {
    Blender& blender = blender_of(element);
    std::vector<Buffer> frames;
    // `take` is called from C, so it must not allocate, which could throw.
    if (!blender.guard().pass([&] { frames.reserve(blender.input_count()); })) {
        return GST_FLOW_FLUSHING;
    }
    const auto take = [](GstElement*, GstPad* pad, gpointer data) -> gboolean {
        return static_cast<bool>(static_cast<std::vector<Buffer>*>(data)->emplace_back(
            gst_aggregator_pad_pop_buffer(GST_AGGREGATOR_PAD(pad))));
    };
    if (!gst_element_foreach_sink_pad(GST_ELEMENT(element), take, &frames)) {
        return GST_FLOW_EOS;
    }
    Buffer result;
    if (!blender.guard().pass([&] { result = blender.blended(frames); })) {
        return GST_FLOW_FLUSHING;
    }
    return gst_aggregator_finish_buffer(element, result.release());
}

void describe_blend_class(gpointer object_class, gpointer /*data*/) {
    auto* element = GST_ELEMENT_CLASS(object_class);
    gst_element_class_set_static_metadata(element, "VidLang blender", "Filter/Editor/Video/Compositor",
                                          "Lays frames over one another", "VidLang");
    const Caps frames(gst_caps_new_empty_simple("video/x-raw"));
    gst_element_class_add_pad_template(
        element, gst_pad_template_new_with_gtype("sink_%u", GST_PAD_SINK, GST_PAD_REQUEST, frames.get(),
                                                 GST_TYPE_AGGREGATOR_PAD));
    gst_element_class_add_pad_template(element, gst_pad_template_new_with_gtype("src", GST_PAD_SRC, GST_PAD_ALWAYS,
                                                                                frames.get(), GST_TYPE_AGGREGATOR_PAD));
    auto* aggregator = GST_AGGREGATOR_CLASS(object_class);
    aggregator->aggregate = blend_next_frame;
    aggregator->update_src_caps = [](GstAggregator* self, GstCaps* /*downstream*/, GstCaps** chosen) {
        *chosen = blender_of(self).output().caps().release();
        return GST_FLOW_OK;
    };
}

}  // namespace

void register_blend_element() {
    const GType type = g_type_register_static_simple(GST_TYPE_AGGREGATOR, "VidlangBlend", sizeof(GstAggregatorClass),
                                                     describe_blend_class, sizeof(BlendElement), nullptr, GTypeFlags{});
    require(gst_element_register(nullptr, "vidlangblend", GST_RANK_NONE, type), "register vidlangblend");
}

Stage blend_stage(std::string note, std::vector<BlendInput> inputs, const FrameLayout& output) {
    return {.factory = "vidlangblend",
            .note = std::move(note),
            .prepare = [inputs = std::move(inputs), output](Pipeline& pipeline, GstElement* element) {
                auto* own = new Blender(inputs, output, pipeline.guard());
                g_object_set_data_full(G_OBJECT(element), "blender", own,
                                       [](gpointer data) { delete static_cast<Blender*>(data); });
                reinterpret_cast<BlendElement*>(element)->blender = own;
            }};
}

}  // namespace vidlang::gst
