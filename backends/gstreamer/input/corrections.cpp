#include "backends/gstreamer/input/corrections.h"

#include <deque>
#include <optional>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

class KeyframeGuard {
public:
    GstPadProbeReturn operator()(GstPad* /*pad*/, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) == 0) {
            // A flush starts on another thread while packets still pass, so only its end may touch the state.
            if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_FLUSH_STOP) {
                waiting_ = true;
            }
            return GST_PAD_PROBE_OK;
        }
        const GstBuffer* packet = GST_PAD_PROBE_INFO_BUFFER(info);
        waiting_ = waiting_ && GST_BUFFER_FLAG_IS_SET(packet, GST_BUFFER_FLAG_DELTA_UNIT);
        return waiting_ && !GST_BUFFER_FLAG_IS_SET(packet, GST_BUFFER_FLAG_HEADER) ? GST_PAD_PROBE_DROP
                                                                                   : GST_PAD_PROBE_OK;
    }

private:
    bool waiting_ = false;
};

class SegmentOpener {
public:
    GstPadProbeReturn operator()(GstPad* /*pad*/, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
            GstBuffer* packet = writable_buffer(info);
            for (GstClockTime* time : {&GST_BUFFER_PTS(packet), &GST_BUFFER_DTS(packet)}) {
                *time += GST_CLOCK_TIME_IS_VALID(*time) ? shift_.value_or(0) : 0;
            }
        } else if (GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info); GST_EVENT_TYPE(event) == GST_EVENT_SEGMENT) {
            const Counted<GstEvent> replaced(event);
            GstSegment segment;
            gst_event_copy_segment(event, &segment);
            shift_ = shift_.value_or(mpeg_head_room * GST_SECOND + segment.time - segment.start);
            gst_segment_init(&segment, GST_FORMAT_TIME);
            info->data = gst_event_new_segment(&segment);
        }
        return GST_PAD_PROBE_OK;
    }

private:
    std::optional<GstClockTime> shift_;  ///< Wraps around to go back.
};

/// For an element that gives one frame for each that it takes, in order, but mistimes them.
void keep_input_times(Pipeline& pipeline, GstElement* element) {
    // A flush stops the streaming thread before its end gets here, so the two probes never run at once.
    const auto times = std::make_shared<std::deque<GstClockTime>>();
    constexpr int inputs = GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_FLUSH;
    pipeline.probe(element, "sink", inputs, [times](GstPad*, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
            times->push_back(GST_BUFFER_PTS(GST_PAD_PROBE_INFO_BUFFER(info)));
        } else if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_FLUSH_STOP) {
            times->clear();
        }
        return GST_PAD_PROBE_OK;
    });
    pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, [times](GstPad*, GstPadProbeInfo* info) {
        if (times->empty()) {
            return GST_PAD_PROBE_DROP;
        }
        GST_BUFFER_PTS(writable_buffer(info)) = times->front();
        times->pop_front();
        return GST_PAD_PROBE_OK;
    });
}

}  // namespace

Stage gif_decoder_stage() {
    // It paints each frame over the last, so it must not share its canvas.
    return {"avdec_gif", {{"direct-rendering", false}}, "keeps the packets' times", keep_input_times};
}

void drop_frame_before_edit(Stage& decoder) {
    decoder.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, [](GstPad*, GstPadProbeInfo* info) {
            // Long enough to keep a frame that only rounding puts before the edit.
            GST_BUFFER_DURATION(writable_buffer(info)) = 10 * GST_USECOND;
            return GST_PAD_PROBE_OK;
        });
    });
}

void resume_at_keyframe(Stage& decoder) {
    decoder.also([](Pipeline& pipeline, GstElement* element) {
        constexpr int stream =
            GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH;
        pipeline.probe(element, "sink", stream, KeyframeGuard());
    });
}

Stage segment_opening_stage() {
    const auto prepare = [](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
                       SegmentOpener());
    };
    return {.factory = "identity", .note = "opens the segment", .prepare = prepare};
}

void fail_reads_past_end(Stage& file) {
    file.also([](Pipeline&, GstElement* element) {
        const Object<GstPad> pad(gst_element_get_static_pad(element, "src"));
        static const GstPadGetRangeFunction read = GST_PAD_GETRANGEFUNC(pad.get());
        const GstPadGetRangeFunction strict = [](GstPad* from, GstObject* parent, guint64 offset, guint length,
                                                 GstBuffer** bytes) {
            const GstFlowReturn flow = read(from, parent, offset, length, bytes);
            return flow == GST_FLOW_EOS ? GST_FLOW_ERROR : flow;
        };
        gst_pad_set_getrange_function_full(pad.get(), strict, nullptr, nullptr);
    });
}

Stage deinterlace_stage() {
    const auto prepare = [](Pipeline& pipeline, GstElement* element) {
        const auto follow = [element, top_first = true](GstPad* pad, GstPadProbeInfo* info) mutable {
            GstVideoInfo video;
            const Caps caps(gst_pad_get_current_caps(pad));
            require(caps && gst_video_info_from_caps(&video, caps.get()), "read a frame's field order");
            const bool top = GST_VIDEO_INFO_FIELD_ORDER(&video) == GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST ||
                             GST_BUFFER_FLAG_IS_SET(GST_PAD_PROBE_INFO_BUFFER(info), GST_VIDEO_BUFFER_FLAG_TFF);
            if (std::exchange(top_first, top) != top) {
                apply({"fields", top ? "top" : "bottom"}, G_OBJECT(element));
            }
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, follow);
        keep_input_times(pipeline, element);
    };
    return {"deinterlace",
            {{"mode", "interlaced"}, {"method", "yadif"}, {"fields", "top"}},
            "or bottom, if that field is first",
            prepare};
}

}  // namespace vidlang::gst
