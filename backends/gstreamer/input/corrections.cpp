#include "backends/gstreamer/input/corrections.h"

#include <cmath>
#include <deque>
#include <optional>

#include <gst/audio/audio.h>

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

void set_channel_matrix(GstElement* converter, int from, int to) {
    GValue rows = G_VALUE_INIT;
    g_value_init(&rows, GST_TYPE_ARRAY);
    for (const std::vector<double>& weights : channel_matrix(from, to)) {
        GValue row = G_VALUE_INIT;
        g_value_init(&row, GST_TYPE_ARRAY);
        for (const double weight : weights) {
            GValue value = G_VALUE_INIT;
            g_value_set_float(g_value_init(&value, G_TYPE_FLOAT), static_cast<float>(weight));
            gst_value_array_append_and_take_value(&row, &value);
        }
        gst_value_array_append_and_take_value(&rows, &row);
    }
    g_object_set_property(G_OBJECT(converter), "mix-matrix", &rows);
    g_value_unset(&rows);
}

/// Floats in the stream's own speaker layout, whatever that is.
Caps any_layout(int channels) {
    return Caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, GST_AUDIO_NE(F32), "layout", G_TYPE_STRING,
                                    "interleaved", "channels", G_TYPE_INT, channels, nullptr));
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

void clip_exactly(Stage& audio_decoder, bool at_all) {
    audio_decoder.also([at_all](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, [at_all](GstPad*, GstPadProbeInfo* info) {
            GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info);
            if (GST_EVENT_TYPE(event) != GST_EVENT_SEGMENT) {
                return GST_PAD_PROBE_OK;
            }
            GstSegment segment;
            gst_event_copy_segment(event, &segment);
            constexpr GstClockTime nudge = 100;
            if (segment.format == GST_FORMAT_TIME && segment.start + nudge < segment.stop) {
                segment.start = at_all ? segment.start + nudge : 0;
                segment.time = at_all ? segment.time + nudge : 0;
                const Counted<GstEvent> replaced(event);
                info->data = gst_event_new_segment(&segment);
            }
            return GST_PAD_PROBE_OK;
        });
    });
}

void count_whole_frames(Stage& audio_decoder) {
    audio_decoder.also([](Pipeline& pipeline, GstElement* element) {
        const auto snap = [origin = std::optional<double>()](GstPad*, GstPadProbeInfo* info) mutable {
            GstBuffer* frame = writable_buffer(info);
            if (!GST_BUFFER_PTS_IS_VALID(frame) || !GST_BUFFER_DURATION_IS_VALID(frame) || frame->duration == 0) {
                return GST_PAD_PROBE_OK;
            }
            const auto time = static_cast<double>(frame->pts);
            const auto length = static_cast<double>(frame->duration);
            // The first frame may have lost its start to the encoder's delay.
            origin = origin.value_or(time + length);
            const double counted = *origin + std::round((time - *origin) / length) * length;
            if (counted >= 0 && std::abs(counted - time) < 1.6 * GST_MSECOND) {
                frame->pts = std::llround(counted);
            }
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, snap);
    });
}

void stamp_end_to_end(Stage& audio_decoder) {
    audio_decoder.also([](Pipeline& pipeline, GstElement* element) {
        const auto stamp = [origin = GstClockTime{0}, samples = std::int64_t{0}](GstPad* pad,
                                                                                 GstPadProbeInfo* info) mutable {
            GstAudioInfo audio;
            const Caps caps(gst_pad_get_current_caps(pad));
            require(caps && gst_audio_info_from_caps(&audio, caps.get()), "describe decoded audio");
            GstBuffer* block = writable_buffer(info);
            origin = samples == 0 && GST_BUFFER_PTS_IS_VALID(block) ? block->pts : origin;
            block->pts = origin + nanoseconds({samples, audio.rate});
            GST_BUFFER_FLAG_UNSET(block, GST_BUFFER_FLAG_DISCONT);
            samples += static_cast<std::int64_t>(gst_buffer_get_size(block)) / audio.bpf;
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, stamp);
    });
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

std::vector<Stage> audio_conversion_stages(const AudioStream& audio, AudioFormat format) {
    // Containers round their times to a millisecond, and a lost packet lasts at least twice this.
    constexpr int jitter_nanoseconds = 10'000'000;
    std::vector<Stage> stages{
        {"audioconvert"},
        caps_stage(any_layout(audio.channels)),
        {"audiorate", {{"skip-to-first", true}, {"tolerance", jitter_nanoseconds}}},
        {"audioresample", {{"quality", 6}}},
    };
    if (audio.channels == format.channels) {
        const Caps caps = any_layout(format.channels);
        gst_caps_set_simple(caps.get(), "rate", G_TYPE_INT, format.rate, nullptr);
        stages.push_back(caps_stage(caps));
        return stages;
    }
    stages.push_back({.factory = "audioconvert",
                      .note = "mix-matrix from the plan",
                      .prepare = [from = audio.channels, to = format.channels](Pipeline&, GstElement* converter) {
                          set_channel_matrix(converter, from, to);
                      }});
    stages.push_back(caps_stage(audio_caps(format)));
    return stages;
}

}  // namespace vidlang::gst
