#include "backends/gstreamer/output/vp9_alpha.h"

#include "backends/core/pixels/paint.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/output/matroska_alpha.h"

namespace vidlang::gst {
namespace {

/// An encoder outside any pipeline, which runs on its caller's thread.
class AlphaEncoder {
public:
    AlphaEncoder(const Stage& stage, const FrameLayout& layout)
        : layout_(layout),
          element_(make_element(stage.factory)),
          input_(gst_element_get_static_pad(element_.get(), "sink")) {
        for (const Setting& setting : stage.settings) {
            apply(setting, G_OBJECT(element_.get()));
        }
        gst_pad_set_element_private(packets_.get(), &packet_);
        gst_pad_set_chain_function(
            packets_.get(), +[](GstPad* pad, GstObject*, GstBuffer* packet) {
                *static_cast<Buffer*>(gst_pad_get_element_private(pad)) = Buffer(packet);
                return GST_FLOW_OK;
            });
        const Object<GstPad> output(gst_element_get_static_pad(element_.get(), "src"));
        require(
            gst_pad_set_active(packets_.get(), TRUE) && gst_pad_link(output.get(), packets_.get()) == GST_PAD_LINK_OK,
            "encode alpha");
        require(gst_element_set_state(element_.get(), GST_STATE_PLAYING) == GST_STATE_CHANGE_SUCCESS, "encode alpha");
    }
    AlphaEncoder(const AlphaEncoder&) = delete;
    AlphaEncoder& operator=(const AlphaEncoder&) = delete;
    ~AlphaEncoder() { gst_element_set_state(element_.get(), GST_STATE_NULL); }

    std::string encode(const Plane& alpha, Rational rate, bool keyframe) {
        if (frames_ == 0) {
            GstSegment segment;
            gst_segment_init(&segment, GST_FORMAT_TIME);
            send(gst_event_new_stream_start("alpha"));
            send(gst_event_new_caps(layout_.caps().get()));
            send(gst_event_new_segment(&segment));
        } else if (keyframe) {
            send(gst_video_event_new_downstream_force_key_unit(GST_CLOCK_TIME_NONE, GST_CLOCK_TIME_NONE,
                                                               GST_CLOCK_TIME_NONE, TRUE, 0));
        }
        const Buffer frame = layout_.new_frame();
        {
            const MappedFrame mapped(frame.get(), layout_, MappedFrame::Access::write);
            fill(mapped.planes(), {});
            copy_plane(alpha, mapped.planes().luma, 8);
        }
        packet_ = {};
        const GstFlowReturn flow =
            gst_pad_chain(input_.get(), gst_buffer_ref(stamped_frame(frame, frames_++, rate).get()));
        require(flow == GST_FLOW_OK && packet_, "encode alpha");
        std::string bytes(gst_buffer_get_size(packet_.get()), '\0');
        gst_buffer_extract(packet_.get(), 0, bytes.data(), bytes.size());
        return bytes;
    }

private:
    void send(GstEvent* event) { require(gst_pad_send_event(input_.get(), event), "encode alpha"); }

    FrameLayout layout_;
    Buffer packet_;
    Object<GstElement> element_;
    Object<GstPad> input_;
    Object<GstPad> packets_{GST_PAD(gst_object_ref_sink(gst_pad_new("packets", GST_PAD_SINK)))};
    std::int64_t frames_ = 0;
};

}  // namespace

std::vector<Stage> with_alpha_encoder(Stage encoder, const VideoFormat& format) {
    const FrameLayout transparent(format.rate, format.size, GST_VIDEO_FORMAT_A420, format.frames.colour);
    const FrameLayout opaque(format.rate, format.size, GST_VIDEO_FORMAT_I420, format.frames.colour);
    const auto latest = std::make_shared<Buffer>();
    Stage drop_alpha{"videoconvert", {{"dither", "none"}}};
    drop_alpha.prepare = [latest](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, [latest](GstPad*, GstPadProbeInfo* info) {
            *latest = Buffer(gst_buffer_ref(GST_PAD_PROBE_INFO_BUFFER(info)));
            return GST_PAD_PROBE_OK;
        });
    };
    encoder.note = "with a second one for alpha";
    encoder.also([=, settings = encoder, rate = format.rate](Pipeline& pipeline, GstElement* element) {
        const auto second = std::make_shared<AlphaEncoder>(settings, opaque);
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, [=](GstPad*, GstPadProbeInfo* info) {
            GstBuffer* packet = writable_buffer(info);
            const bool keyframe = !GST_BUFFER_FLAG_IS_SET(packet, GST_BUFFER_FLAG_DELTA_UNIT);
            const MappedFrame frame(latest->get(), transparent, MappedFrame::Access::read);
            const std::string suffix = alpha_suffix(second->encode(frame.planes().alpha, rate, keyframe), keyframe);
            info->data = gst_buffer_append(packet, gst_buffer_new_memdup(suffix.data(), suffix.size()));
            return GST_PAD_PROBE_OK;
        });
    });
    return {std::move(drop_alpha), caps_stage(opaque.caps()), std::move(encoder)};
}

}  // namespace vidlang::gst
