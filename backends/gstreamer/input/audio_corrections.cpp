#include "backends/gstreamer/input/audio_corrections.h"

#include <cmath>
#include <optional>

#include <gst/audio/audio.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

/// A longer delay is spread over several packets.
constexpr int shortest_usual_opus_frame = 480;

/// Links `added` to what `old` is linked to, and says whether to try another pad. If that fails, the demuxer stops with
/// an error of its own.
gboolean hand_over_peer(GstElement* /*demuxer*/, GstPad* old, gpointer added) {
    const Object<GstPad> peer(gst_pad_get_peer(old));
    return static_cast<gboolean>(!peer || !gst_pad_unlink(old, peer.get()) ||
                                 gst_pad_link_full(GST_PAD(added), peer.get(), GST_PAD_LINK_CHECK_NOTHING) !=
                                     GST_PAD_LINK_OK);
}

class SampleCounter {
public:
    GstPadProbeReturn operator()(GstPad* pad, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
            stamp(pad, writable_buffer(info));
        } else if (GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info); GST_EVENT_TYPE(event) == GST_EVENT_SEGMENT) {
            const Counted<GstEvent> replaced(event);
            if (!segment_) {
                gst_event_copy_segment(event, &segment_.emplace());
                segment_->stop = GST_CLOCK_TIME_NONE;
            }
            info->data = gst_event_new_segment(&*segment_);
        }
        return GST_PAD_PROBE_OK;
    }

private:
    void stamp(GstPad* pad, GstBuffer* block) {
        GstAudioInfo audio;
        const Caps caps(gst_pad_get_current_caps(pad));
        require(caps && gst_audio_info_from_caps(&audio, caps.get()), "describe decoded audio");
        origin_ = counted_ == 0 && GST_BUFFER_PTS_IS_VALID(block) ? block->pts : origin_;
        block->pts = origin_ + nanoseconds(counted_);
        GST_BUFFER_FLAG_UNSET(block, GST_BUFFER_FLAG_DISCONT);
        counted_ += Seconds(static_cast<std::int64_t>(gst_buffer_get_size(block)) / audio.bpf, audio.rate);
    }

    std::optional<GstSegment> segment_;
    GstClockTime origin_ = 0;
    Seconds counted_;
};

class RateChangeRetimer {
public:
    GstPadProbeReturn operator()(GstPad* pad, GstPadProbeInfo* info) {
        GstBuffer* frame = writable_buffer(info);
        const Caps caps(gst_pad_get_current_caps(pad));
        int rate = 0;
        if (!caps || !gst_structure_get_int(gst_caps_get_structure(caps.get(), 0), "rate", &rate) || rate <= 0 ||
            !GST_BUFFER_PTS_IS_VALID(frame) || !GST_BUFFER_DURATION_IS_VALID(frame)) {
            return GST_PAD_PROBE_OK;
        }
        // A frame that does not follow on by the parser's own count has a stamp from the demuxer.
        lag_ = frame->pts == parsed_end_ ? lag_ : 0;
        parsed_end_ = frame->pts + frame->duration;
        frame->pts += lag_;
        const bool stale = rate_ != 0 && rate != rate_ && frame->duration == length_;
        length_ = frame->duration;
        if (stale) {
            frame->duration = gst_util_uint64_scale_int(length_, rate_, rate);
            lag_ += GST_CLOCK_DIFF(length_, frame->duration);
        }
        rate_ = rate;
        return GST_PAD_PROBE_OK;
    }

private:
    int rate_ = 0;
    GstClockTime length_ = 0;
    GstClockTime parsed_end_ = GST_CLOCK_TIME_NONE;
    GstClockTimeDiff lag_ = 0;
};

}  // namespace

void retime_rate_changes(Stage& aac_parser) {
    aac_parser.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, RateChangeRetimer());
    });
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

Stage counting_stage() {
    const auto prepare = [](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
                       SampleCounter());
    };
    return {.factory = "identity", .note = "counts the samples", .prepare = prepare};
}

void follow_links(Stage& ogg_demuxer) {
    ogg_demuxer.note += " of each link";
    ogg_demuxer.also([](Pipeline&, GstElement* element) {
        const auto added = +[](GstElement* demuxer, GstPad* pad, gpointer) {
            gst_element_foreach_src_pad(demuxer, hand_over_peer, pad);
        };
        g_signal_connect(element, "pad-added", G_CALLBACK(added), nullptr);
    });
}

void drop_headers(Stage& audio_decoder) {
    audio_decoder.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, [](GstPad*, GstPadProbeInfo* info) {
            const bool header = GST_BUFFER_FLAG_IS_SET(GST_PAD_PROBE_INFO_BUFFER(info), GST_BUFFER_FLAG_HEADER);
            return header ? GST_PAD_PROBE_DROP : GST_PAD_PROBE_OK;
        });
    });
}

void skip_stated_delay(Stage& opus_decoder, const std::string& header) {
    constexpr std::size_t pre_skip_offset = 10;
    if (header.size() < pre_skip_offset + 2) {
        return;
    }
    const auto skip = [delay = GST_READ_UINT16_LE(&header[pre_skip_offset])](GstPad*, GstPadProbeInfo* info) {
        GstAudioClippingMeta* clipping = gst_buffer_get_audio_clipping_meta(writable_buffer(info));
        if (clipping != nullptr && clipping->start > 0 && delay < shortest_usual_opus_frame) {
            clipping->start = delay;
        }
        return GST_PAD_PROBE_OK;
    };
    opus_decoder.also([skip](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, skip);
    });
}

std::vector<Stage> audio_conversion_stages(int rate) {
    // Containers round their times to a millisecond, and a lost packet lasts at least twice this.
    constexpr int jitter_nanoseconds = 10'000'000;
    return {
        {"audioconvert"},
        {"audiorate", {{"skip-to-first", true}, {"tolerance", jitter_nanoseconds}}},
        {"audioresample", {{"quality", 6}}},
        caps_stage(Caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, GST_AUDIO_NE(F32), "layout",
                                            G_TYPE_STRING, "interleaved", "rate", G_TYPE_INT, rate, nullptr))),
    };
}

}  // namespace vidlang::gst
