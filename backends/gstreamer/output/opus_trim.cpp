#include "backends/gstreamer/output/opus_trim.h"

#include <gst/audio/audio.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

constexpr int opus_rate = 48'000;
constexpr int opus_frame = 960;

}  // namespace

int opus_closing_silence(std::int64_t samples) {
    return samples <= opus_frame ? 2 * opus_frame : 0;
}

void trim_opus(Stage& encoder, std::int64_t samples) {
    const auto trim = [left = samples](GstPad*, GstPadProbeInfo* info) mutable {
        if (left <= 0) {
            return GST_PAD_PROBE_DROP;
        }
        GstBuffer* packet = writable_buffer(info);
        GstAudioClippingMeta* clipping = gst_buffer_get_audio_clipping_meta(packet);
        clipping =
            clipping != nullptr ? clipping : gst_buffer_add_audio_clipping_meta(packet, GST_FORMAT_DEFAULT, 0, 0);
        const std::int64_t audible = opus_frame - static_cast<std::int64_t>(clipping->start);
        if (left < audible) {
            clipping->end = audible - left;
            packet->duration = nanoseconds({left, opus_rate});
        }
        left -= audible;
        return GST_PAD_PROBE_OK;
    };
    encoder.also([trim](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, trim);
    });
}

}  // namespace vidlang::gst
