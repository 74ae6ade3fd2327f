#include "backends/gstreamer/input/audio_decoding.h"

#include "backends/gstreamer/input/audio_corrections.h"
#include "backends/gstreamer/input/audio_repairs.h"
#include "backends/gstreamer/input/damage.h"
#include "backends/gstreamer/input/frame_stamps.h"

namespace vidlang::gst {
namespace {

/// `matroskademux` has no caps for ALAC, and drops its header.
Stage alac_labelling_stage(const AudioStream& audio) {
    const Buffer header(gst_buffer_new_memdup(audio.header.data(), audio.header.size()));
    Stage stage = relabelling_stage(
        Caps(gst_caps_new_simple("audio/x-alac", "codec_data", GST_TYPE_BUFFER, header.get(), "rate", G_TYPE_INT,
                                 audio.rate, "channels", G_TYPE_INT, audio.channels, nullptr)));
    stage.settings.push_back({"join", false});
    stage.settings.push_back({"replace", true});
    return stage;
}

void add_audio_decoder(PipelineSpec& chain, const Source& source, const AudioStream& audio) {
    if (source.container == "matroska" && audio.codec == "alac") {
        chain.add(alac_labelling_stage(audio));
    }
    add_decoder(chain, source, audio.codec);
    if (source.container == "mpegts" && audio.codec == "aac") {
        retime_rate_changes(*std::prev(chain.stages.end(), 2));
    }
    // `flacdec` takes 6.1 and 7.1 to be in another order than the format states.
    if (audio.codec == "flac" && audio.channels > 6) {
        chain.stages.back() = {"avdec_flac"};
        drop_headers(chain.stages.back());
    }
    if (source.container == "matroska" && audio.codec == "opus") {
        skip_stated_delay(chain.stages.back(), audio.header);
    }
    // `qtdemux` takes these for big-endian.
    if (source.container == "mov" &&
        (audio.codec == "pcm_s32le" || audio.codec == "pcm_f32le" || audio.codec == "pcm_f64le")) {
        const std::string samples = take_text(g_ascii_strup(audio.codec.substr(4).c_str(), -1));
        chain.add(relabelling_stage(
            Caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, samples.c_str(), nullptr))));
    }
}

}  // namespace

PipelineSpec audio_decoding(const Source& source, int stream, AudioFormat format) {
    const AudioStream& audio = source.audio_streams.at(stream);
    PipelineSpec chain = demuxing(source, "audio", audio.ordinal);
    if (audio.edit_list) {
        hide_audio_edits(chain.stages.front(), *audio.edit_list);
    }
    if (audio.links > 1) {
        follow_links(chain.stages.back());
    }
    if (source.container == "mov" && audio.codec.starts_with("pcm_")) {
        read_pcm_by_chunks(chain.stages.front(), source, audio);
    } else if (source.container == "mp3") {
        hide_later_info_frames(chain.stages.back());
        if (audio.counted) {
            // A parser that pulls its bytes follows no change of rate after a tag in the last 64 kB.
            chain.add({"queue"});
        }
    }
    add_audio_decoder(chain, source, audio);
    if (!audio.codec.starts_with("pcm_")) {
        flag_damage(chain.stages.back());
        const Timing timing = timing_of(source);
        clip_exactly(chain.stages.back(), timing == Timing::absolute || timing == Timing::relative);
    }
    if (timing_of(source) == Timing::coarse && audio.codec != "vorbis" && !audio.codec.starts_with("pcm_")) {
        count_whole_frames(chain.stages.back());
    }
    if (!source.clock_jumps.empty()) {
        trim_audio_overlaps(chain.stages.back());
    }
    if (audio.counted) {
        chain.add(counting_stage());
    }
    for (Stage& stage : audio_conversion_stages(format.rate)) {
        chain.add(std::move(stage));
    }
    chain.add(sink_stage(16));
    return chain;
}

}  // namespace vidlang::gst
