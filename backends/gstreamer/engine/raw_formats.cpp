#include "backends/gstreamer/engine/raw_formats.h"

#include <algorithm>
#include <array>
#include <span>

#include <gst/audio/audio.h>

namespace vidlang::gst {
namespace {

/// Indexed by `Speaker`.
constexpr std::array speaker_positions{
    GST_AUDIO_CHANNEL_POSITION_FRONT_LEFT,
    GST_AUDIO_CHANNEL_POSITION_FRONT_RIGHT,
    GST_AUDIO_CHANNEL_POSITION_FRONT_CENTER,
    GST_AUDIO_CHANNEL_POSITION_LFE1,
    GST_AUDIO_CHANNEL_POSITION_REAR_LEFT,
    GST_AUDIO_CHANNEL_POSITION_REAR_RIGHT,
    GST_AUDIO_CHANNEL_POSITION_FRONT_LEFT_OF_CENTER,
    GST_AUDIO_CHANNEL_POSITION_FRONT_RIGHT_OF_CENTER,
    GST_AUDIO_CHANNEL_POSITION_REAR_CENTER,
    GST_AUDIO_CHANNEL_POSITION_SIDE_LEFT,
    GST_AUDIO_CHANNEL_POSITION_SIDE_RIGHT,
    GST_AUDIO_CHANNEL_POSITION_TOP_CENTER,
    GST_AUDIO_CHANNEL_POSITION_TOP_FRONT_LEFT,
    GST_AUDIO_CHANNEL_POSITION_TOP_FRONT_CENTER,
    GST_AUDIO_CHANNEL_POSITION_TOP_FRONT_RIGHT,
    GST_AUDIO_CHANNEL_POSITION_TOP_REAR_LEFT,
    GST_AUDIO_CHANNEL_POSITION_TOP_REAR_CENTER,
    GST_AUDIO_CHANNEL_POSITION_TOP_REAR_RIGHT,
};

/// 0, which names no speakers, where GStreamer would want the channels in another order. Only some top ones differ.
guint64 channel_mask_of(ChannelLayout layout) {
    if (layout.mask() == 0) {
        return 0;
    }
    guint64 mask = 0;
    for (const Speaker speaker : layout.order()) {
        const guint64 bit = guint64{1} << speaker_positions.at(static_cast<std::size_t>(speaker));
        if (bit < mask) {
            return 0;
        }
        mask |= bit;
    }
    return mask;
}

void set_span(GstBuffer* buffer, std::int64_t begin, std::int64_t end, Rational rate) {
    GST_BUFFER_PTS(buffer) = nanoseconds(Rational(begin) / rate);
    GST_BUFFER_DTS(buffer) = GST_CLOCK_TIME_NONE;
    GST_BUFFER_DURATION(buffer) = nanoseconds(Rational(end) / rate) - GST_BUFFER_PTS(buffer);
    GST_BUFFER_OFFSET(buffer) = begin;
    GST_BUFFER_OFFSET_END(buffer) = end;
}

}  // namespace

Buffer stamped_frame(const Buffer& frame, std::int64_t number, Rational rate) {
    Buffer stamped(gst_buffer_new());
    const auto parts = static_cast<GstBufferCopyFlags>(GST_BUFFER_COPY_MEMORY | GST_BUFFER_COPY_META);
    require(gst_buffer_copy_into(stamped.get(), frame.get(), parts, 0, -1), "share a frame");
    if (frame->pool != nullptr) {
        // A pool throws away a buffer that returns while its memory is still shared.
        gst_buffer_add_parent_buffer_meta(stamped.get(), frame.get());
    }
    set_span(stamped.get(), number, number + 1, rate);
    return stamped;
}

Caps audio_caps(AudioFormat format) {
    Caps caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, GST_AUDIO_NE(F32), "layout", G_TYPE_STRING,
                                  "interleaved", "rate", G_TYPE_INT, format.rate, "channels", G_TYPE_INT,
                                  format.channels, nullptr));
    if (format.channels > 1) {
        gst_caps_set_simple(caps.get(), "channel-mask", GST_TYPE_BITMASK, channel_mask_of(format.layout()), nullptr);
    }
    return caps;
}

ChannelLayout layout_of(const Caps& caps) {
    GstAudioInfo audio;
    require(caps && gst_audio_info_from_caps(&audio, caps.get()), "describe decoded audio");
    std::uint64_t mask = 0;
    for (const GstAudioChannelPosition position : std::span(audio.position).first(std::min(audio.channels, 64))) {
        mask |= std::uint64_t{1} << (std::find(speaker_positions.begin(), speaker_positions.end(), position) -
                                     speaker_positions.begin());
    }
    return ChannelLayout::stated(audio.channels, mask);
}

Buffer silent_block(SampleRange samples, AudioFormat format) {
    const std::size_t bytes = samples.count() * format.channels * sizeof(float);
    Buffer block = new_buffer(bytes);
    gst_buffer_memset(block.get(), 0, 0, bytes);
    set_span(block.get(), samples.begin, samples.end, format.rate);
    return block;
}

}  // namespace vidlang::gst
