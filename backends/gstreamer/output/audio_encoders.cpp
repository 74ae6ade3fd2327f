#include "backends/gstreamer/output/audio_encoders.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/audio_framing.h"
#include "backends/core/plan/audio_part.h"
#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/output/channel_order.h"
#include "backends/gstreamer/output/mp3_info.h"
#include "backends/gstreamer/output/named_encoder.h"
#include "backends/gstreamer/output/opus_trim.h"

namespace vidlang::gst {
namespace {

constexpr int aac_frame = 1024;

Stage usual_audio_encoder(const Encoding& encoding, AudioFormat format) {
    const int kilobits = audio_bitrate(encoding, format);
    switch (encoding.audio) {
        case AudioCodec::aac:
            // The element turns the encoder's own choice of mid/side coding into "always", which garbles some stereo.
            return {"avenc_aac", {{"bitrate", kilobits * 1000.0}, {"aac-coder", "fast"}, {"aac-ms", false}}};
        case AudioCodec::ac3:
            return {"avenc_ac3", {{"bitrate", kilobits * 1000.0}}};
        case AudioCodec::opus:
            return {"opusenc", {{"bitrate", std::clamp(kilobits, 4, 650) * 1000}, {"bitrate-type", "vbr"}}};
        case AudioCodec::vorbis: {
            // The element's bit rates stop at 250 kbit/s, and libvorbis refuses many below. Each tenth of its quality
            // scale adds about 16 kbit/s a channel.
            const double per_channel = kilobits * 48'000.0 / format.rate / format.channels;
            return {"vorbisenc", {{"quality", std::clamp(per_channel / 160, 0.0, 1.0)}}};
        }
        case AudioCodec::mp3:
            return {"lamemp3enc", {{"target", "bitrate"}, {"cbr", true}, {"bitrate", kilobits}}};
        case AudioCodec::flac:
            return {"flacenc"};
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    if (encoding.container == Container::wav) {
        return {"wavenc"};
    }
    if (encoding.container == Container::mov && format.rate > 65'535) {
        // `qtmux` would state the rate in 16 bits.
        throw Fault(FaultKind::unsupported,
                    fmt::format("GStreamer cannot write PCM at {} Hz to a `.mov` file", format.rate),
                    "add `sample_rate: 48000`, export to `.mkv`, or use `--backend=ffmpeg`");
    }
    // The muxers take more than two channels only without their speakers.
    return {"capssetter",
            {{"caps", Caps(format.channels > 2 ? gst_caps_new_simple("audio/x-raw", "channel-mask", GST_TYPE_BITMASK,
                                                                     guint64{0}, nullptr)
                                               : gst_caps_new_empty_simple("audio/x-raw"))}}};
}

std::string audio_encoder_of(const Encoding& encoding) {
    const bool named = !encoding.encoder.empty() && encoding.video == VideoCodec::none;
    return named ? encoding.encoder : usual_audio_encoder(encoding, {}).factory;
}

/// Drops the first `dropped` packets, and stamps the rest as whole frames from 0.
void restamp_packets(Stage& encoder, Seconds frame, int dropped) {
    const auto restamp = [frame, next = -std::int64_t{dropped}](GstPad*, GstPadProbeInfo* info) mutable {
        const std::int64_t index = next++;
        if (index < 0) {
            return GST_PAD_PROBE_DROP;
        }
        GstBuffer* packet = writable_buffer(info);
        packet->pts = packet->dts = nanoseconds(frame * index);
        packet->duration = nanoseconds(frame * next) - packet->pts;
        return GST_PAD_PROBE_OK;
    };
    encoder.also([restamp](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, restamp);
    });
}

}  // namespace

int audio_delay(const Encoding& encoding) {
    // Elements do not tell, so these are the libraries' figures.
    const std::string encoder = audio_encoder_of(encoding);
    if (encoder == "fdkaacenc") {
        return 2048;
    }
    return encoder == "voaacenc" ? 1600 : encoder_delay(encoding.audio);
}

AudioPlan encoder_feed(const Encoding& encoding, const AudioPlan& audio) {
    SampleRange samples = vidlang::encoder_input(encoding, audio);
    const std::string encoder = audio_encoder_of(encoding);
    if (encoder == "opusenc") {
        samples.end += opus_closing_silence(audio.samples);
    } else if (encoder == "voaacenc") {
        samples.end += audio_delay(encoding) + 2 * aac_frame;
    }
    return part_of(audio, samples);
}

std::vector<Stage> audio_encoding(const Encoding& encoding, const AudioPlan& audio) {
    const std::string name = audio_encoder_of(encoding);
    std::vector<Stage> stages = channel_order_stages(name, audio.format);
    stages.push_back({"audioconvert", {{"dithering", "none"}}});
    if (is_lossless(encoding.audio)) {
        const std::string samples = fmt::format("S{}LE", encoding.audio_bits);
        stages.push_back(
            caps_stage(Caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, samples.c_str(), nullptr))));
    }
    Stage encoder = usual_audio_encoder(encoding, audio.format);
    if (name != encoder.factory) {
        encoder = named_encoder(name, name_of(encoding.audio), audio_bitrate(encoding, audio.format));
    }
    if (encoding.container == Container::mp3) {
        encoder.also(reserve_info_frame);
    } else if (name == "opusenc" && encoding.container == Container::mp4) {
        // The element takes its delay off the first packet's length, and the edit list would take it off again.
        restamp_packets(encoder, {1, 50}, 0);
    } else if (name == "opusenc" && opus_closing_silence(audio.samples) > 0) {
        trim_opus(encoder, audio.samples);
    } else if (encoding.audio == AudioCodec::aac && plays_whole_frames(encoding)) {
        restamp_packets(encoder, {aac_frame, audio.format.rate}, 1);
    }
    stages.push_back(std::move(encoder));
    if (encoding.audio == AudioCodec::mp3 && encoding.container != Container::mp3) {
        stages.push_back({"mpegaudioparse"});
    }
    return stages;
}

}  // namespace vidlang::gst
