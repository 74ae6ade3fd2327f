#include "backends/gstreamer/input/audio_corrections.h"

#include <cmath>
#include <optional>

#include <gst/audio/audio.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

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
