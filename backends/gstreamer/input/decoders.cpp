#include "backends/gstreamer/input/decoders.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "backends/gstreamer/input/corrections.h"
#include "backends/gstreamer/input/header_repair.h"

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

}  // namespace

bool is_image_file(const Source& source) {
    return source.container.ends_with("_pipe") || source.container == "mjpeg";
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

Timing timing_of(const Source& source) {
    const Demuxer* known = known_demuxer(source);
    return known != nullptr ? known->timing : Timing::sequential;
}

}  // namespace vidlang::gst
