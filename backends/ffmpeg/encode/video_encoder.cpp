#include "backends/ffmpeg/encode/video_encoder.h"

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/base/fault.h"
#include "backends/core/schedule/chunking.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {
namespace {

/// Fixed, because the number of threads changes what x264 writes. More cores run more chunks at once.
constexpr int encoder_threads = 3;

struct StockEncoder {
    VideoCodec codec;
    const char* name;
    AVPixelFormat layout;
};

const StockEncoder& stock_encoder(VideoCodec codec) {
    static constexpr std::array<StockEncoder, 9> encoders{{
        {VideoCodec::h264, "libx264", AV_PIX_FMT_YUV420P},
        {VideoCodec::hevc, "libx265", AV_PIX_FMT_YUV420P},
        {VideoCodec::vp9, "libvpx-vp9", AV_PIX_FMT_YUV420P},
        {VideoCodec::av1, "libaom-av1", AV_PIX_FMT_YUV420P},
        {VideoCodec::prores, "prores_ks", AV_PIX_FMT_YUV422P10},
        {VideoCodec::ffv1, "ffv1", AV_PIX_FMT_YUV420P},
        {VideoCodec::gif, "gif", AV_PIX_FMT_PAL8},
        {VideoCodec::png, "png", AV_PIX_FMT_RGB24},
        {VideoCodec::jpeg, "mjpeg", AV_PIX_FMT_YUVJ420P},
    }};
    return *std::find_if(encoders.begin(), encoders.end(), [&](const StockEncoder& e) { return e.codec == codec; });
}

AVPixelFormat usual_layout(VideoCodec codec, PixelFormat working) {
    const AVPixelFormat layout = stock_encoder(codec).layout;
    return layout == AV_PIX_FMT_YUV420P ? layout_of(working) : layout;
}

AVPixelFormat layout_taken_by(const AVCodec& codec, AVPixelFormat preferred) {
    const AVPixelFormat layout = codec.pix_fmts == nullptr
                                     ? preferred
                                     : avcodec_find_best_pix_fmt_of_list(codec.pix_fmts, preferred, 0, nullptr);
    if (layout == AV_PIX_FMT_NONE || (av_pix_fmt_desc_get(layout)->flags & AV_PIX_FMT_FLAG_HWACCEL) != 0) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("the encoder {} takes frames only from a graphics card's memory", codec.name),
                    "use one that takes ordinary frames, such as h264_nvenc, h264_qsv or h264_v4l2m2m");
    }
    return layout;
}

void tag_colour(AVCodecContext& encoder, const ColourSpace& colour) {
    encoder.color_range = colour.full_range ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    encoder.colorspace = static_cast<AVColorSpace>(colour.matrix);
    encoder.color_primaries = static_cast<AVColorPrimaries>(colour.primaries);
    encoder.color_trc = static_cast<AVColorTransferCharacteristic>(colour.transfer);
}

bool is_video_layout(AVPixelFormat layout) {
    const AVPixFmtDescriptor& facts = *av_pix_fmt_desc_get(layout);
    return (facts.flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) == 0 &&
           !std::string_view(facts.name).starts_with("yuvj");
}

}  // namespace

VideoEncoderSettings::VideoEncoderSettings(const VideoFormat& format, const Encoding& encoding,
                                           const OptionList& seam_options)
    : format_(format),
      encoding_(encoding),
      codec_(&encoder_named(encoding.encoder.empty() ? stock_encoder(encoding.video).name : encoding.encoder,
                            AVMEDIA_TYPE_VIDEO)),
      layout_(layout_taken_by(*codec_, usual_layout(encoding.video, format.frames.pixels))) {
    choose_options();
    for (const auto& option : seam_options) {
        // An encoder's own settings are a list inside one option.
        const auto same =
            std::find_if(options_.begin(), options_.end(), [&](const auto& own) { return own.first == option.first; });
        if (same != options_.end()) {
            same->second += ':' + option.second;
        } else {
            options_.push_back(option);
        }
    }
}

void VideoEncoderSettings::choose_options() {
    const std::string_view name = codec_->name;
    const auto set = [&](const char* key, const auto& value) { options_.emplace_back(key, fmt::format("{}", value)); };
    const auto by_preset = [&](const std::array<int, 10>& values) { return values.at(encoding_.preset); };
    const bool whole_scale = name.starts_with("libvpx") || name == "libaom-av1" || name == "libsvtav1";
    set("threads", is_chunkable() ? std::to_string(encoder_threads) : "auto");
    if (encoding_.bitrate) {
        set("b", std::int64_t{*encoding_.bitrate} * 1000);
    } else if (whole_scale || name.starts_with("libx26")) {
        set("crf", whole_scale ? std::round(encoding_.crf) : encoding_.crf);
        set("b", 0);
    } else if (!encoding_.encoder.empty()) {
        // Other encoders have no common scale of quality, and their own defaults are very low.
        set("b", (format_.rate * format_.size.width * format_.size.height / 6).round());
    }
    if (is_chunkable()) {
        set("g", longest_chunk);
    }
    if (name.starts_with("libx26")) {
        set("preset", preset_names().at(encoding_.preset));
    }
    if (name == "libx264") {
        // The thread that feeds the encoder can look ahead itself, which saves a queue of frames.
        set("x264-params", "cpu-independent=1:sync-lookahead=0");
    } else if (name == "libx265") {
        set("x265-params", "log-level=none:info=0:open-gop=0:frame-threads=2:pools=4");
    } else if (name.starts_with("libvpx")) {
        set("deadline", encoding_.preset < 3 ? "realtime" : "good");
        set("cpu-used", by_preset({8, 7, 6, 5, 4, 3, 2, 1, 0, 0}));
        set("row-mt", 1);
    } else if (name == "libaom-av1") {
        set("usage", encoding_.preset < 5 ? "realtime" : "good");
        set("cpu-used", by_preset({8, 8, 8, 7, 7, 6, 5, 4, 2, 0}));
        set("row-mt", 1);
    } else if (name == "prores_ks") {
        set("profile", "hq");
    } else if (name == "ffv1") {
        set("level", format_.size.width >= 64 && format_.size.height >= 64 ? 3 : 1);
        set("g", 1);
    } else if (name == "mjpeg") {
        set("flags", "+qscale");
        set("global_quality", 2 * FF_QP2LAMBDA);
    }
}

CodecContext VideoEncoderSettings::open() const {
    CodecContext encoder(allocated(avcodec_alloc_context3(codec_)));
    encoder->width = format_.size.width;
    encoder->height = format_.size.height;
    encoder->pix_fmt = layout_;
    encoder->sample_aspect_ratio = {1, 1};
    encoder->framerate = to_av(format_.rate);
    encoder->time_base = av_inv_q(encoder->framerate);
    encoder->field_order = AV_FIELD_PROGRESSIVE;
    if (is_video_layout(layout_)) {
        tag_colour(*encoder, format_.frames.colour);
    } else {
        encoder->color_range = AVCOL_RANGE_JPEG;
    }
    Options options;
    for (const auto& [key, value] : options_) {
        options.set(key.c_str(), value);
    }
    open_encoder(*encoder, options);
    return encoder;
}

std::string VideoEncoderSettings::conversion() const {
    if (is_video_layout(layout_)) {
        return layout_ == layout_of(format_.frames.pixels)
                   ? ""
                   : scale_filters(format_.size, layout_, format_.frames.colour);
    }
    // A palette is applied later. JPEG is always full-range BT.601, which is what the scaler makes of RGB.
    const bool rgb = layout_ == AV_PIX_FMT_RGB24 || layout_ == AV_PIX_FMT_PAL8;
    return chain({scale_filters(format_.size, layout_ == AV_PIX_FMT_PAL8 ? AV_PIX_FMT_BGRA : AV_PIX_FMT_RGB24,
                                format_.frames.colour),
                  rgb ? "" : fmt::format("scale=flags=bicubic+accurate_rnd,format={}", av_get_pix_fmt_name(layout_))});
}

bool VideoEncoderSettings::is_chunkable() const {
    using enum VideoCodec;
    const VideoCodec codec = encoding_.video;
    return encoding_.encoder.empty() && (codec == h264 || codec == hevc || codec == vp9 || codec == av1);
}

int VideoEncoderSettings::reordering_of(const AVCodecContext& encoder) const {
    // Only x264 is sure to say. Too much does no harm, and a pyramid of B-frames needs two.
    const bool may_reorder = encoder.codec_id == AV_CODEC_ID_H264 || encoder.codec_id == AV_CODEC_ID_HEVC;
    return std::string_view(codec_->name) == "libx264"
               ? encoder.has_b_frames
               : std::max({encoder.has_b_frames, encoder.max_b_frames, may_reorder ? 2 : 0});
}

std::int64_t VideoEncoderSettings::memory_bytes() const {
    // Most of it is frames held for looking ahead, which slower presets do further.
    constexpr std::array<int, 10> bytes_per_pixel{60, 90, 130, 160, 190, 230, 280, 330, 450, 550};
    return std::int64_t{format_.size.width} * format_.size.height * bytes_per_pixel.at(encoding_.preset) *
           (encoding_.video == VideoCodec::h264 ? 1 : 2) * (format_.frames.pixels.depth > 8 ? 2 : 1);
}

std::string VideoEncoderSettings::describe() const {
    std::string text = fmt::format("{} {}", codec_->name, av_get_pix_fmt_name(layout_));
    for (const auto& [key, value] : options_) {
        text += fmt::format(" {}={}", key, value);
    }
    return text;
}

}  // namespace vidlang::ffmpeg
