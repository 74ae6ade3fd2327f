#include "backends/ffmpeg/encode/video_encoder.h"

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/base/fault.h"
#include "backends/core/plan/named_encoder.h"
#include "backends/core/schedule/chunking.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/versions.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {
namespace {

/// Fixed, because the number of threads changes what x264 writes. More cores run more chunks at once.
constexpr int encoder_threads = 3;

bool fits_svt_av1(Size size) {
    return size.width >= 64 && size.height >= 64 && size.height <= 8704;
}

const char* stock_encoder(VideoCodec codec, const VideoFormat& format) {
    // SVT-AV1 is several times faster than libaom, but takes less.
    if (codec == VideoCodec::av1 && fits_svt_av1(format.size) && format.subsampling == Subsampling::yuv420 &&
        avcodec_find_encoder_by_name("libsvtav1") != nullptr) {
        return "libsvtav1";
    }
    static constexpr std::array<std::pair<VideoCodec, const char*>, 11> encoders{{
        {VideoCodec::h264, "libx264"},
        {VideoCodec::hevc, "libx265"},
        {VideoCodec::vp9, "libvpx-vp9"},
        {VideoCodec::av1, "libaom-av1"},
        {VideoCodec::prores, "prores_ks"},
        {VideoCodec::dnxhd, "dnxhd"},
        {VideoCodec::ffv1, "ffv1"},
        {VideoCodec::gif, "gif"},
        {VideoCodec::png, "png"},
        {VideoCodec::jpeg, "mjpeg"},
        {VideoCodec::webp, "libwebp"},
    }};
    return std::find_if(encoders.begin(), encoders.end(), [&](const auto& row) { return row.first == codec; })->second;
}

std::string encoder_name(const Encoding& encoding, const VideoFormat& format, const std::string& seam_encoder) {
    if (!encoding.encoder.empty()) {
        return encoding.encoder;
    }
    return seam_encoder.empty() ? stock_encoder(encoding.video, format) : seam_encoder;
}

AVPixelFormat usual_layout(VideoCodec codec, VideoFormat format) {
    if (codec == VideoCodec::png) {
        return format.frames.pixels.alpha ? AV_PIX_FMT_RGBA : AV_PIX_FMT_RGB24;
    }
    if (codec == VideoCodec::webp) {
        return AV_PIX_FMT_RGB32;
    }
    if (codec == VideoCodec::gif || codec == VideoCodec::jpeg) {
        return codec == VideoCodec::gif ? AV_PIX_FMT_PAL8 : AV_PIX_FMT_YUVJ420P;
    }
    format.frames.pixels.depth = codec == VideoCodec::prores ? 10 : format.frames.pixels.depth;
    return av_get_pix_fmt(format.pixel_format().c_str());
}

void check_size_fits(std::string_view encoder, Size size) {
    const char* range = nullptr;
    if (encoder == "libx265" && std::min(size.width, size.height) < 16) {
        range = "from 16x16 up";
    } else if (encoder == "libsvtav1" && !fits_svt_av1(size)) {
        range = "from 64x64 to 16384x8704";
    }
    if (range != nullptr) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("the encoder {} takes pictures {}, not {}x{}", encoder, range, size.width, size.height),
                    "`width:` and `height:` set the export's size");
    }
}

AVPixelFormat layout_taken_by(const AVCodec& codec, AVPixelFormat preferred) {
    std::vector<AVPixelFormat> taken = pixel_formats_of(codec);
    taken.push_back(AV_PIX_FMT_NONE);
    const int has_alpha = (av_pix_fmt_desc_get(preferred)->flags & AV_PIX_FMT_FLAG_ALPHA) != 0 ? 1 : 0;
    const AVPixelFormat layout =
        taken.size() == 1 ? preferred : avcodec_find_best_pix_fmt_of_list(taken.data(), preferred, has_alpha, nullptr);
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
                                           const OptionList& seam_options, const std::string& seam_encoder)
    : format_(format),
      encoding_(encoding),
      codec_(&encoder_named(encoder_name(encoding, format, seam_encoder), AVMEDIA_TYPE_VIDEO)),
      layout_(layout_taken_by(*codec_, usual_layout(encoding.video, format))),
      options_(encoder_options(codec_->name, format, encoding)) {
    check_size_fits(codec_->name, format.size);
    const AVPixFmtDescriptor& taken = *av_pix_fmt_desc_get(layout_);
    const bool loses_depth = taken.comp[0].depth < format.frames.pixels.depth;
    if (!encoding.encoder.empty() &&
        (loses_depth || (format.frames.pixels.alpha && taken.nb_components % 2 == 1 && layout_ != AV_PIX_FMT_PAL8))) {
        throw Fault(
            FaultKind::unsupported,
            fmt::format("the encoder {} cannot keep {}", codec_->name, loses_depth ? "10 bits" : "transparency"),
            "leave `encoder:` out");
    }
    options_.append("threads", is_chunkable() ? std::to_string(encoder_threads) : "auto");
    if (is_chunkable()) {
        options_.append("g", std::to_string(longest_chunk));
    }
    if (encoding.container == Container::hls) {
        options_.append("g", std::to_string((hls_keyframe_interval * format.rate).ceil()));
    }
    for (const auto& [key, value] : seam_options) {
        options_.append(key, value);
    }
}

std::vector<ExportWarning> VideoEncoderSettings::warnings() const {
    return ignored_options(encoding_, options_.follows_crf, options_.follows_preset);
}

CodecContext VideoEncoderSettings::open(bool is_alone) const {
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
    EncoderOptions chosen = options_;
    if (!is_alone && std::string_view(codec_->name) == "libx264") {
        // A lookahead thread fills idle cores at the cost of a queue of frames. Here other encoders fill them.
        chosen.append("x264-params", "sync-lookahead=0");
    }
    Options options;
    for (const auto& [key, value] : chosen.list) {
        options.set(key.c_str(), value);
    }
    open_encoder(*encoder, options);
    return encoder;
}

std::string VideoEncoderSettings::conversion() const {
    if (is_video_layout(layout_)) {
        // Deep 4:2:2 was widened by repeating its chroma, which the mean of each pair undoes without loss.
        const bool halves = format_.subsampling == Subsampling::yuv422 && format_.frames.pixels.depth > 8;
        return layout_ == layout_of(format_.frames.pixels)
                   ? ""
                   : scale_filters(format_.size, layout_, format_.frames.colour, halves ? "area" : "bicubic");
    }
    if (layout_ == AV_PIX_FMT_RGB32) {
        return scale_filters(format_.size, layout_, format_.frames.colour);
    }
    // A palette is applied later. JPEG is always full-range BT.601, which is what the scaler makes of RGB.
    const bool rgb = layout_ == AV_PIX_FMT_RGB24 || layout_ == AV_PIX_FMT_RGBA || layout_ == AV_PIX_FMT_PAL8;
    const AVPixelFormat packed = format_.frames.pixels.alpha ? AV_PIX_FMT_RGBA : AV_PIX_FMT_RGB24;
    return chain(
        {scale_filters(format_.size, layout_ == AV_PIX_FMT_PAL8 ? AV_PIX_FMT_BGRA : packed, format_.frames.colour),
         rgb ? "" : fmt::format("scale=flags=bicubic+accurate_rnd,format={}", av_get_pix_fmt_name(layout_))});
}

bool VideoEncoderSettings::is_chunkable() const {
    using enum VideoCodec;
    const VideoCodec codec = encoding_.video;
    // VP9 carries alpha beside its packets, where the cache does not look.
    return encoding_.encoder.empty() && !format_.frames.pixels.alpha &&
           (codec == h264 || codec == hevc || codec == vp9 || codec == av1);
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
    for (const auto& [key, value] : options_.list) {
        text += fmt::format(" {}={}", key, value);
    }
    return text;
}

Frame for_encoder(Frame frame, const AVCodecContext& encoder, std::int64_t stamp) {
    if (frame->linesize[0] < 0) {
        frame = writable(std::move(frame));
    }
    while (frame->nb_side_data > 0) {
        av_frame_remove_side_data(frame.get(), frame->side_data[0]->type);
    }
    frame->pts = stamp;
    frame->pict_type = AV_PICTURE_TYPE_NONE;
    clear_coding_flags(*frame);
    frame->quality = encoder.global_quality;
    frame->sample_aspect_ratio = encoder.sample_aspect_ratio;
    frame->color_range = encoder.color_range;
    frame->colorspace = encoder.colorspace;
    frame->color_primaries = encoder.color_primaries;
    frame->color_trc = encoder.color_trc;
    return frame;
}

}  // namespace vidlang::ffmpeg
