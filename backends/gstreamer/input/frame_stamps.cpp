#include "backends/gstreamer/input/frame_stamps.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include <gst/audio/audio.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

constexpr int packets_and_flushes = GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_FLUSH;

/// A flush starts on another thread while packets still pass, so only its end may touch any state.
bool ends_flush(GstPadProbeInfo* info) {
    return (info->type & GST_PAD_PROBE_TYPE_BUFFER) == 0 &&
           GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_FLUSH_STOP;
}

class FilmStamper {
public:
    explicit FilmStamper(Rational rate) : rate_(rate) {}

    GstPadProbeReturn operator()(GstPad* /*pad*/, GstPadProbeInfo* info) {
        if (ends_flush(info)) {
            anchor_.reset();
            sought_ = true;
        } else if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
            stamp(writable_buffer(info));
        }
        return GST_PAD_PROBE_OK;
    }

private:
    struct Anchor {
        std::int64_t number;
        GstClockTime time;
    };

    /// Its place in the order of showing.
    std::optional<std::int64_t> number_of(GstBuffer* packet) {
        const Mapped<const char> mapped(packet);
        const std::string_view bytes(mapped.values().data(), mapped.values().size());
        const std::size_t picture = bytes.find(std::string_view("\0\0\1\0", 4));
        if (picture == std::string_view::npos || picture + 6 > bytes.size()) {
            return std::nullopt;
        }
        if (bytes.substr(0, picture).find(std::string_view("\0\0\1\xB8", 4)) != std::string_view::npos) {
            group_start_ = group_end_;
        }
        const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bytes[picture + at]); };
        const std::int64_t number = group_start_ + (byte(4) << 2 | byte(5) >> 6);
        group_end_ = std::max(group_end_, number + 1);
        return number;
    }

    void stamp(GstBuffer* packet) {
        const std::optional<std::int64_t> number = number_of(packet);
        if (!number) {
            return;
        }
        // Discs mix film with video, in which no frame lasts three fields.
        constexpr int longest_run_in_film = 4;
        const bool three_fields = GST_BUFFER_DURATION_IS_VALID(packet) &&
                                  packet->duration > static_cast<GstClockTime>(nanoseconds(1 / rate_));
        short_frames_ = three_fields ? 0 : std::min(short_frames_ + 1, longest_run_in_film + 1);
        const Rational rate = short_frames_ > longest_run_in_film ? rate_ * Rational(5, 4) : rate_;
        if (GST_BUFFER_PTS_IS_VALID(packet)) {
            anchor_ = {*number, packet->pts};
        } else if (!anchor_ && !sought_) {
            anchor_ = {group_start_, 0};
        }
        if (anchor_) {
            packet->pts = anchor_->time + nanoseconds((*number - anchor_->number) / rate);
        } else {
            // Decoding cannot resume at a picture whose time is unknown.
            GST_BUFFER_FLAG_SET(packet, GST_BUFFER_FLAG_DELTA_UNIT);
        }
    }

    Rational rate_;
    std::optional<Anchor> anchor_;
    std::int64_t group_start_ = 0;
    std::int64_t group_end_ = 0;
    int short_frames_ = 0;
    bool sought_ = false;
};

class OverlapTrimmer {
public:
    GstPadProbeReturn operator()(GstPad* pad, GstPadProbeInfo* info) {
        if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) == 0) {
            if (ends_flush(info)) {
                end_ = 0;
            }
            return GST_PAD_PROBE_OK;
        }
        const GstBuffer* block = GST_PAD_PROBE_INFO_BUFFER(info);
        if (!GST_BUFFER_PTS_IS_VALID(block) || !GST_BUFFER_DURATION_IS_VALID(block)) {
            return GST_PAD_PROBE_OK;
        }
        const GstClockTime end = block->pts + block->duration;
        if (end <= end_ + GST_USECOND) {
            return GST_PAD_PROBE_DROP;
        }
        if (block->pts + 2 * GST_MSECOND < end_) {
            GstAudioInfo audio;
            const Caps caps(gst_pad_get_current_caps(pad));
            require(caps && gst_audio_info_from_caps(&audio, caps.get()), "describe decoded audio");
            const gsize skipped = gst_util_uint64_scale(end_ - block->pts, audio.rate, GST_SECOND);
            info->data = gst_audio_buffer_truncate(writable_buffer(info), audio.bpf, skipped, G_MAXSIZE);
            GstBuffer* rest = writable_buffer(info);
            rest->pts = end_;
            rest->duration = end - end_;
        }
        end_ = end;
        return GST_PAD_PROBE_OK;
    }

private:
    GstClockTime end_ = 0;
};

}  // namespace

void stamp_in_decoding_order(Stage& decoder, Rational rate) {
    decoder.also([frame = nanoseconds(1 / rate)](Pipeline& pipeline, GstElement* element) {
        const auto next = std::make_shared<GstClockTime>(0);
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, [next](GstPad*, GstPadProbeInfo* info) {
            if (const GstBuffer* packet = GST_PAD_PROBE_INFO_BUFFER(info); GST_BUFFER_DTS_IS_VALID(packet)) {
                *next = packet->dts;
            }
            return GST_PAD_PROBE_OK;
        });
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, [next, frame](GstPad*, GstPadProbeInfo* info) {
            // The frames that are held at the end come out with no packet.
            writable_buffer(info)->pts = std::exchange(*next, *next + frame);
            return GST_PAD_PROBE_OK;
        });
    });
}

void stamp_film_frames(Stage& decoder, Rational rate) {
    decoder.also([rate](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", packets_and_flushes, FilmStamper(rate));
    });
}

void advance_repeated_stamps(Stage& decoder, Rational rate) {
    const auto advance = [frame = nanoseconds(1 / rate), last = GST_CLOCK_TIME_NONE](GstPad*,
                                                                                     GstPadProbeInfo* info) mutable {
        if (ends_flush(info)) {
            last = GST_CLOCK_TIME_NONE;
        } else if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
            const GstClockTime stamp = GST_BUFFER_PTS(GST_PAD_PROBE_INFO_BUFFER(info));
            if (std::exchange(last, stamp) == stamp && GST_CLOCK_TIME_IS_VALID(stamp)) {
                writable_buffer(info)->pts += frame;
            }
        }
        return GST_PAD_PROBE_OK;
    };
    decoder.also([advance](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", packets_and_flushes, advance);
    });
}

void trim_audio_overlaps(Stage& audio_decoder) {
    audio_decoder.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", packets_and_flushes, OverlapTrimmer());
    });
}

}  // namespace vidlang::gst
