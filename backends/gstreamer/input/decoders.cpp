#include "backends/gstreamer/input/decoders.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "backends/gstreamer/input/corrections.h"
#include "backends/gstreamer/input/damage.h"
#include "backends/gstreamer/input/header_repair.h"
#include "backends/gstreamer/input/pixel_layouts.h"

namespace vidlang::gst {
namespace {

struct Demuxer {
    std::string_view container;
    std::string_view factory;  ///< Empty for a bare stream.
    Timing timing;
    bool fixed_pad = false;
};

constexpr std::array<Demuxer, 26> demuxers{{
    {"mov", "qtdemux", Timing::absolute},
    {"matroska", "matroskademux", Timing::coarse},
    {"mpegts", "tsdemux", Timing::buffers},
    {"mpeg", "mpegpsdemux", Timing::buffers},
    {"avi", "avidemux", Timing::relative},
    {"ogg", "oggdemux", Timing::relative},
    {"flv", "flvdemux", Timing::sequential},
    {"asf", "asfdemux", Timing::sequential},
    {"mxf", "mxfdemux", Timing::relative},
    {"dv", "dvdemux", Timing::relative},
    {"rm", "rmdemux", Timing::sequential},
    {"wav", "wavparse", Timing::relative, true},
    {"aiff", "aiffparse", Timing::relative, true},
    {"au", "auparse", Timing::sequential, true},
    {"ivf", "ivfparse", Timing::sequential, true},
    {"yuv4mpegpipe", "y4mdec", Timing::sequential, true},
    {"mp3", "", Timing::relative},
    {"flac", "", Timing::relative},
    {"aac", "", Timing::relative},
    {"ac3", "", Timing::relative},
    {"eac3", "", Timing::relative},
    {"wv", "", Timing::sequential},
    {"h264", "", Timing::sequential},
    {"hevc", "", Timing::sequential},
    {"mpegvideo", "", Timing::sequential},
    {"m4v", "", Timing::sequential},
}};

struct Decoder {
    std::string_view codec;
    std::string_view parser;
    std::string_view factory;
};

/// Any other codec goes to the libav plugin, whose elements carry the names that the probe uses.
constexpr std::array<Decoder, 34> decoders{{
    {"h264", "h264parse", "avdec_h264"},
    {"hevc", "h265parse", "avdec_h265"},
    {"mpeg1video", "mpegvideoparse", "avdec_mpeg2video"},
    {"mpeg2video", "mpegvideoparse", "avdec_mpeg2video"},
    {"mpeg4", "mpeg4videoparse", "avdec_mpeg4"},
    {"msmpeg4v3", "", "avdec_msmpeg4"},
    {"flv1", "", "avdec_flv"},
    {"vp8", "", "vp8dec"},
    {"vp9", "", "vp9dec"},
    {"av1", "av1parse", "av1dec"},
    {"theora", "", "theoradec"},
    {"png", "", "pngdec"},
    {"webp", "", "webpdec"},
    {"ppm", "", "pnmdec"},
    {"pgm", "", "pnmdec"},
    {"pbm", "", "pnmdec"},
    {"rawvideo", "", ""},
    {"aac", "aacparse", "avdec_aac"},
    {"mp3", "mpegaudioparse", "avdec_mp3float"},
    {"mp2", "mpegaudioparse", "avdec_mp2float"},
    {"ac3", "ac3parse", "avdec_ac3"},
    {"eac3", "ac3parse", "avdec_eac3"},
    {"dts", "dcaparse", "avdec_dca"},
    {"flac", "flacparse", "flacdec"},
    {"vorbis", "", "vorbisdec"},
    {"opus", "", "opusdec"},
    {"speex", "", "speexdec"},
    {"wavpack", "wavpackparse", "wavpackdec"},
    {"amr_nb", "", "avdec_amrnb"},
    {"adpcm_ima_wav", "", "adpcmdec"},
    {"pcm_alaw", "", "alawdec"},
    {"pcm_mulaw", "", "mulawdec"},
    {"pcm_dvd", "", "dvdlpcmdec"},
    {"pcm_bluray", "", "dvdlpcmdec"},
}};

const Demuxer* known_demuxer(const Source& source) {
    const auto* found = std::find_if(demuxers.begin(), demuxers.end(),
                                     [&](const Demuxer& demuxer) { return demuxer.container == source.container; });
    return found == demuxers.end() ? nullptr : found;
}

bool is_image_file(const Source& source) {
    return source.container.ends_with("_pipe") || source.container == "mjpeg";
}

/// Passes the pad of a demuxer's `ordinal`th stream of one kind, "video" or "audio".
std::function<bool(GstPad*)> stream_chooser(const std::string& kind, int ordinal) {
    return [kind, ordinal](GstPad* pad) mutable {
        const std::string_view name = GST_PAD_NAME(pad);
        if (!name.starts_with("src") && !name.starts_with("track")) {
            return name.starts_with(kind) && ordinal-- <= 0;
        }
        const Caps caps(gst_pad_query_caps(pad, nullptr));
        return take_text(gst_caps_to_string(caps.get())).starts_with(kind) && ordinal-- <= 0;
    };
}

PipelineSpec demuxing(const Source& source, const std::string& kind, int ordinal) {
    PipelineSpec chain{.stages = file_stages(source)};
    const Demuxer* known = known_demuxer(source);
    if (is_image_file(source) || (known != nullptr && known->factory.empty())) {
        return chain;
    }
    Stage demuxer{known != nullptr ? std::string(known->factory) : "avdemux_" + source.container};
    if (known == nullptr) {
        fail_reads_past_end(chain.stages.front());
    }
    if (known == nullptr || !known->fixed_pad) {
        demuxer.note = kind + " stream " + std::to_string(ordinal);
        demuxer.chooser = [=] { return stream_chooser(kind, ordinal); };
    }
    chain.add(std::move(demuxer));
    if (timing_of(source) == Timing::buffers) {
        chain.add(segment_opening_stage());
    }
    return chain;
}

/// Overrides these fields of the caps, and leaves the data as it is.
Stage relabelling_stage(Caps fields) {
    return {"capssetter", {{"caps", std::move(fields)}}};
}

void add_decoder(PipelineSpec& chain, const Source& source, const std::string& codec) {
    const auto* known =
        std::find_if(decoders.begin(), decoders.end(), [&](const Decoder& decoder) { return decoder.codec == codec; });
    if (known == decoders.end()) {
        if (!codec.starts_with("pcm_")) {
            chain.add({"avdec_" + codec});
        }
        return;
    }
    // These containers hold whole frames with their own times, which a parser would only guess at again.
    const bool framed = (source.container == "mov" || source.container == "matroska") &&
                        (codec == "h264" || codec == "hevc" || codec == "aac");
    if (!known->parser.empty() && !framed) {
        chain.add({std::string(known->parser)});
    }
    if (!known->factory.empty()) {
        chain.add({std::string(known->factory)});
    }
}

/// Some image decoders need the whole file in one buffer, with its type.
void add_image_decoder(PipelineSpec& chain, const Source& source) {
    const VideoStream& video = *source.video;
    std::error_code unreadable;
    const std::uintmax_t bytes = std::filesystem::file_size(source.path, unreadable);
    chain.stages.front().settings.push_back({"blocksize", static_cast<int>(std::min<std::uintmax_t>(bytes, 1 << 30))});

    // `jpegdec` halves the chroma of 4:2:2 and 4:4:4, and the libav plugin has no format for the rarer samplings.
    const bool fine_chroma = video.pixel_format == "yuvj422p" || video.pixel_format == "yuvj444p";
    if (video.codec == "mjpeg" && !(video.still && fine_chroma)) {
        chain.add({"jpegdec", {{"idct-method", "islow"}}});
        return;
    }
    // `pngdec` shifts the channels of 16-bit colour, and the libav plugin has no format for it.
    const std::string& format = video.pixel_format;
    const bool deep_colour = format.starts_with("rgb48") || format.starts_with("rgba64");
    if ((video.codec == "png" && (deep_colour || format == "ya16be")) || (video.codec == "tiff" && deep_colour)) {
        chain.add(caps_stage(Caps(gst_caps_new_empty_simple(("image/" + video.codec).c_str()))));
        chain.add({"gdkpixbufdec"});
        return;
    }
    if (video.codec != "ppm" && video.codec != "pgm" && video.codec != "pbm") {
        const std::string type = "image/" + (video.codec == "mjpeg" ? "jpeg" : video.codec);
        const Caps caps(gst_caps_new_simple(type.c_str(), "width", G_TYPE_INT, video.stored.width, "height", G_TYPE_INT,
                                            video.stored.height, "framerate", GST_TYPE_FRACTION, 1, 1, "parsed",
                                            G_TYPE_BOOLEAN, TRUE, nullptr));
        chain.add(caps_stage(caps));
    }
    add_decoder(chain, source, video.codec);
}

void adjust_video_decoder(Stage& decoder, const Source& source) {
    if (decoder.factory.starts_with("avdec_")) {
        // Up to HD, one thread keeps ahead of the encoder, seeks sooner and holds fewer frames.
        const Size size = source.video->stored;
        decoder.settings = {
            {.name = "max-threads", .value = size.width * size.height > 1920 * 1088 ? 4 : 1, .optional = true},
            {"output-corrupt", false}};
    }
    if (source.container == "mov") {
        drop_frame_before_edit(decoder);
    }
    resume_at_keyframe(decoder);
    flag_damage(decoder);
}

}  // namespace

Timing timing_of(const Source& source) {
    const Demuxer* known = known_demuxer(source);
    return known != nullptr ? known->timing : Timing::sequential;
}

PipelineSpec video_decoding(const Source& source) {
    const VideoStream& video = *source.video;
    PipelineSpec chain = demuxing(source, "video", video.ordinal);
    if (is_image_file(source)) {
        add_image_decoder(chain, source);
    } else if (video.codec == "gif") {
        chain.add(gif_decoder_stage());
    } else if (video.alpha && (video.codec == "vp8" || video.codec == "vp9")) {
        if (video.codec == "vp9") {
            chain.add({"vp9parse"});
        }
        chain.add({video.codec + "alphadecodebin"});
    } else {
        if (video.codec == "mjpeg") {
            // Every container holds whole pictures, but not every demuxer says so.
            chain.add(
                relabelling_stage(Caps(gst_caps_new_simple("image/jpeg", "parsed", G_TYPE_BOOLEAN, TRUE, nullptr))));
        }
        add_decoder(chain, source, video.codec);
        if (video.codec != "rawvideo") {
            adjust_video_decoder(chain.stages.back(), source);
        }
    }
    require_readable_layout(source, chain.stages.back().factory);
    if (video.interlaced) {
        chain.add({"videoconvert", {{"dither", "none"}}});
        chain.add(deinterlace_stage());
    }
    chain.add(sink_stage(2));
    return chain;
}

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
