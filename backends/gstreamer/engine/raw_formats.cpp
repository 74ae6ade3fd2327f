#include "backends/gstreamer/engine/raw_formats.h"

#include <array>

#include <gst/audio/audio.h>

namespace vidlang::gst {
namespace {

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
    // The speakers of the usual WAV layouts, which are also the ones that the encoders take.
    constexpr std::array<guint64, 9> masks{0, 0, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x13f, 0xc3f};
    Caps caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, GST_AUDIO_NE(F32), "layout", G_TYPE_STRING,
                                  "interleaved", "rate", G_TYPE_INT, format.rate, "channels", G_TYPE_INT,
                                  format.channels, nullptr));
    if (const auto channels = static_cast<std::size_t>(format.channels); channels > 1) {
        const guint64 mask = channels < masks.size() ? masks.at(channels) : 0;
        gst_caps_set_simple(caps.get(), "channel-mask", GST_TYPE_BITMASK, mask, nullptr);
    }
    return caps;
}

Buffer silent_block(SampleRange samples, AudioFormat format) {
    const std::size_t bytes = samples.count() * format.channels * sizeof(float);
    Buffer block = new_buffer(bytes);
    gst_buffer_memset(block.get(), 0, 0, bytes);
    set_span(block.get(), samples.begin, samples.end, format.rate);
    return block;
}

}  // namespace vidlang::gst
