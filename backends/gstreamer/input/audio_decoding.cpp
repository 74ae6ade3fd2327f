#include "backends/gstreamer/input/audio_decoding.h"

#include "backends/gstreamer/input/audio_corrections.h"
#include "backends/gstreamer/input/damage.h"

namespace vidlang::gst {

PipelineSpec audio_decoding(const Source& source, int stream, AudioFormat format) {
    const AudioStream& audio = source.audio_streams.at(stream);
    PipelineSpec chain = demuxing(source, "audio", audio.ordinal);
    add_decoder(chain, source, audio.codec);
    // `qtdemux` takes these for big-endian.
    if (source.container == "mov" &&
        (audio.codec == "pcm_s32le" || audio.codec == "pcm_f32le" || audio.codec == "pcm_f64le")) {
        const std::string samples = take_text(g_ascii_strup(audio.codec.substr(4).c_str(), -1));
        chain.add(relabelling_stage(
            Caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, samples.c_str(), nullptr))));
    }
    if (!audio.codec.starts_with("pcm_")) {
        flag_damage(chain.stages.back());
        const Timing timing = timing_of(source);
        clip_exactly(chain.stages.back(), timing == Timing::absolute || timing == Timing::relative);
    }
    if (timing_of(source) == Timing::coarse && audio.codec != "vorbis" && !audio.codec.starts_with("pcm_")) {
        count_whole_frames(chain.stages.back());
    }
    if (audio.counted) {
        stamp_end_to_end(chain.stages.back());
    }
    for (Stage& stage : audio_conversion_stages(audio, format)) {
        chain.add(std::move(stage));
    }
    chain.add(sink_stage(16));
    return chain;
}

}  // namespace vidlang::gst
