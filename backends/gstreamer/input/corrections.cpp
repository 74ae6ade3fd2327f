#include "backends/gstreamer/input/corrections.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <utility>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

/// The NAL unit type of a byte stream's first slice, or -1.
int hevc_picture_type(GstBuffer* packet) {
    constexpr std::string_view start_code("\0\0\1", 3);
    const Mapped<const char> mapped(packet);
    const std::string_view bytes(mapped.values().data(), mapped.values().size());
    for (std::size_t at = bytes.find(start_code); at != std::string_view::npos && at + 3 < bytes.size();
         at = bytes.find(start_code, at + 3)) {
        if (const int type = static_cast<std::uint8_t>(bytes[at + 3]) >> 1; type < 32) {
            return type;
        }
    }
    return -1;
}

class KeyframeGuard {
public:
    explicit KeyframeGuard(bool hevc) : hevc_(hevc) {}

    GstPadProbeReturn operator()(GstPad* /*pad*/, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) == 0) {
            // A flush starts on another thread while packets still pass, so only its end may touch the state.
            if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_FLUSH_STOP) {
                waiting_ = true;
            }
            return GST_PAD_PROBE_OK;
        }
        GstBuffer* packet = GST_PAD_PROBE_INFO_BUFFER(info);
        return (hevc_ ? passes_hevc(packet) : passes(packet)) ? GST_PAD_PROBE_OK : GST_PAD_PROBE_DROP;
    }

private:
    bool passes(const GstBuffer* packet) {
        waiting_ = waiting_ && GST_BUFFER_FLAG_IS_SET(packet, GST_BUFFER_FLAG_DELTA_UNIT);
        return !waiting_ || GST_BUFFER_FLAG_IS_SET(packet, GST_BUFFER_FLAG_HEADER);
    }

    /// `h265parse` calls every intra picture a keyframe, though later ones may refer past it.
    bool passes_hevc(GstBuffer* packet) {
        constexpr int first_leading = 6;
        constexpr int first_random_access = 16;
        const int type = waiting_ || leading_ ? hevc_picture_type(packet) : 0;
        if (waiting_) {
            leading_ = type >= first_random_access;
            waiting_ = !leading_;
            return leading_;
        }
        // The pictures that are shown before a keyframe may need earlier ones.
        leading_ = type >= first_leading && type < first_random_access;
        return !leading_;
    }

    bool hevc_;
    bool waiting_ = false;
    bool leading_ = false;
};

class CapsHolder {
public:
    GstPadProbeReturn operator()(GstPad* pad, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) == 0) {
            GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info);
            if (GST_EVENT_TYPE(event) != GST_EVENT_CAPS || !holds_) {
                return GST_PAD_PROBE_OK;
            }
            held_ = Counted<GstEvent>(gst_event_ref(event));
            return GST_PAD_PROBE_DROP;
        }
        if (held_ && !GST_BUFFER_FLAG_IS_SET(GST_PAD_PROBE_INFO_BUFFER(info), GST_BUFFER_FLAG_DELTA_UNIT)) {
            holds_ = false;
            require(gst_pad_send_event(pad, std::exchange(held_, {}).release()), "change a decoder's settings");
        }
        holds_ = true;
        return GST_PAD_PROBE_OK;
    }

private:
    bool holds_ = false;
    Counted<GstEvent> held_;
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
    const auto prepare = [](Pipeline& pipeline, GstElement* element) {
        // It may paint each frame over the last. Its own copying, without direct rendering, loses frames in 1.26.
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, [](GstPad*, GstPadProbeInfo* info) {
            info->data = detached_copy(Buffer(GST_PAD_PROBE_INFO_BUFFER(info))).release();
            return GST_PAD_PROBE_OK;
        });
        keep_input_times(pipeline, element);
    };
    return {.factory = "avdec_gif", .note = "keeps the packets' times", .prepare = prepare};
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

void change_settings_at_keyframe(Stage& decoder) {
    decoder.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, CapsHolder());
    });
}

void resume_at_keyframe(Stage& decoder, bool hevc_byte_stream) {
    decoder.also([hevc_byte_stream](Pipeline& pipeline, GstElement* element) {
        constexpr int stream =
            GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH;
        pipeline.probe(element, "sink", stream, KeyframeGuard(hevc_byte_stream));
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

Stage stated_crop_stage(const VideoStream& video) {
    const FrameCrop crop = video.crop.value_or(FrameCrop{video.stored, {.size = video.stored}});
    const auto prepare = [crop, cropped_left = video.cropped_left](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, [=](GstPad*, GstPadProbeInfo* info) {
            GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info);
            if (GST_EVENT_TYPE(event) != GST_EVENT_CAPS) {
                return GST_PAD_PROBE_OK;
            }
            GstCaps* caps = nullptr;
            gst_event_parse_caps(event, &caps);
            GstVideoInfo decoded;
            require(gst_video_info_from_caps(&decoded, caps), "read a frame's size");
            const int surplus = decoded.width - crop.whole.width;
            // A frame of another size is left whole.
            const bool fits = decoded.height == crop.whole.height && (surplus == 0 || (cropped_left && surplus > 0));
            const Rect kept = fits ? Rect{crop.kept.x + surplus, crop.kept.y, crop.kept.size}
                                   : Rect{.size = {decoded.width, decoded.height}};
            g_object_set(element, "left", kept.x, "top", kept.y, "right", decoded.width - kept.x - kept.size.width,
                         "bottom", decoded.height - kept.y - kept.size.height, nullptr);
            return GST_PAD_PROBE_OK;
        });
    };
    return {.factory = "videocrop", .note = "as the file states", .prepare = prepare};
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
