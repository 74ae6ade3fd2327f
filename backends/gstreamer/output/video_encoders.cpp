#include "backends/gstreamer/output/video_encoders.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <thread>

#include <fmt/format.h>

#include "backends/core/pixels/paint.h"
#include "backends/core/plan/named_encoder.h"
#include "backends/gstreamer/engine/colour_stage.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/output/colour_tags.h"
#include "backends/gstreamer/output/named_encoder.h"
#include "backends/gstreamer/output/vp9_alpha.h"

namespace vidlang::gst {
namespace {

constexpr int keyframe_interval = 250;

int encoder_threads() {
    return static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 16U));
}

Stage x264_stage(const Encoding& encoding) {
    Stage stage{"x264enc", {{"speed-preset", preset_names().at(encoding.preset)}, {"key-int-max", keyframe_interval}}};
    // Without a buffer of 0, the default bit rate caps constant quality too.
    stage.settings.push_back({"vbv-buf-capacity", 0});
    if (encoding.bitrate) {
        stage.settings.push_back({"bitrate", *encoding.bitrate});
    } else {
        stage.settings.push_back({"pass", "qual"});
        stage.settings.push_back({"quantizer", std::min(static_cast<int>(std::lround(encoding.crf)), 50)});
    }
    return stage;
}

Stage x265_stage(const Encoding& encoding) {
    Stage stage{
        "x265enc",
        {{"speed-preset", preset_names().at(encoding.preset)}, {"tune", 0}, {"key-int-max", keyframe_interval}}};
    stage.settings.push_back(encoding.bitrate ? Setting{"bitrate", *encoding.bitrate}
                                              : Setting{"option-string", fmt::format("crf={}", encoding.crf)});
    return stage;
}

Stage vp9_stage(const Encoding& encoding) {
    constexpr std::array speeds{8, 7, 6, 5, 4, 3, 2, 1, 0, 0};
    constexpr int realtime = 1;
    constexpr int good = 1'000'000;
    const int speed = speeds.at(encoding.preset);
    Stage stage{"vp9enc",
                {{"deadline", speed > 5 ? realtime : good},
                 {"cpu-used", speed},
                 {"row-mt", true},
                 // At the end it drains only some of the frames that it holds back.
                 {"lag-in-frames", 0},
                 {"threads", encoder_threads()},
                 {"keyframe-max-dist", keyframe_interval}}};
    if (encoding.bitrate) {
        stage.settings.push_back({"target-bitrate", *encoding.bitrate * 1000.0});
        // In one pass, its variable mode can miss by a fifth. A buffer of seconds still lets the rate vary.
        stage.settings.push_back({"end-usage", "cbr"});
    } else {
        // Without frames to look ahead at, the element's quality modes drift to the finest quantiser, so it is pinned.
        // libvpx gives its reference frames a finer one than `crf`, and this factor gives about the same quality.
        const int level = static_cast<int>(std::lround(encoding.crf * 0.85));
        stage.settings.push_back({"max-quantizer", level});
        stage.settings.push_back({"min-quantizer", level});
    }
    return stage;
}

Stage av1_stage(const Encoding& encoding) {
    constexpr std::array speeds{8, 8, 8, 7, 7, 6, 5, 4, 2, 0};
    const int speed = speeds.at(encoding.preset);
    Stage stage{"av1enc",
                {{"usage-profile", speed > 6 ? "realtime" : "good-quality"},
                 {"cpu-used", speed},
                 {"threads", encoder_threads()},
                 {"keyframe-max-dist", keyframe_interval}}};
    const int level = static_cast<int>(std::lround(encoding.crf));
    // The element has no quality level, so the quantiser is pinned instead.
    stage.settings.push_back({"max-quantizer", encoding.bitrate ? 63 : level});
    stage.settings.push_back({"min-quantizer", encoding.bitrate ? 0 : level});
    stage.settings.push_back({"end-usage", encoding.bitrate ? "cbr" : "q"});
    if (encoding.bitrate) {
        stage.settings.push_back({"target-bitrate", *encoding.bitrate});
    }
    return stage;
}

const char* prores_variant(const VideoFormat& format) {
    return format.subsampling == Subsampling::yuv444 ? "4444" : "hq";
}

Stage usual_video_encoder(const Encoding& encoding, const VideoFormat& format) {
    switch (encoding.video) {
        case VideoCodec::h264:
            return x264_stage(encoding);
        case VideoCodec::hevc:
            return x265_stage(encoding);
        case VideoCodec::vp9:
            return vp9_stage(encoding);
        case VideoCodec::av1:
            return av1_stage(encoding);
        case VideoCodec::prores:
            return {"avenc_prores_ks", {{"profile", prores_variant(format)}, {"threads", "auto"}}};
        case VideoCodec::ffv1:
            return {"avenc_ffv1"};
        case VideoCodec::png:
            return {"pngenc"};
        case VideoCodec::jpeg:
            return {"jpegenc", {{"quality", 95}, {"idct-method", "islow"}}};
        case VideoCodec::other:
            return {};
        case VideoCodec::dnxhd:
            throw Fault(FaultKind::unsupported, "GStreamer cannot encode DNxHD or DNxHR in a source's format",
                        "use `codec: \"prores\"`, or `--backend=ffmpeg`");
        case VideoCodec::gif:
        case VideoCodec::webp:
        case VideoCodec::none:
            break;
    }
    throw Fault(FaultKind::unsupported, "GStreamer has no encoder for this format", "use `--backend=ffmpeg`");
}

GstVideoFormat stored_layout(VideoCodec codec, const VideoFormat& format) {
    const PixelFormat pixels = format.frames.pixels;
    const bool deep = pixels.depth > 8 || codec == VideoCodec::prores;
    if (pixels.alpha) {
        // No encoder takes 4:4:4 with alpha in 8 bits.
        return codec == VideoCodec::vp9 ? GST_VIDEO_FORMAT_A420 : GST_VIDEO_FORMAT_A444_10LE;
    }
    if (format.subsampling == Subsampling::yuv422) {
        return deep ? GST_VIDEO_FORMAT_I422_10LE : GST_VIDEO_FORMAT_Y42B;
    }
    return FrameLayout(format.rate, format.size, {{pixels.subsampled, deep ? 10 : 8}}).format();
}

/// Encoders and muxers read HDR's metadata from the caps.
Stage hdr_stage(const HdrMetadata& hdr) {
    const Caps caps(gst_caps_new_empty_simple("video/x-raw"));
    if (hdr.display) {
        const auto point = [&](std::size_t which) {
            const auto [x, y] = hdr.display->chromaticities.at(which);
            return GstVideoMasteringDisplayInfoCoordinates{static_cast<guint16>(x), static_cast<guint16>(y)};
        };
        GstVideoMasteringDisplayInfo display;
        gst_video_mastering_display_info_init(&display);
        for (std::size_t which = 0; which < 3; ++which) {
            display.display_primaries[which] = point(which);
        }
        display.white_point = point(3);
        display.max_display_mastering_luminance = hdr.display->highest_luminance;
        display.min_display_mastering_luminance = hdr.display->lowest_luminance;
        require(gst_video_mastering_display_info_add_to_caps(&display, caps.get()), "state a mastering display");
    }
    if (hdr.states_light()) {
        GstVideoContentLightLevel light;
        gst_video_content_light_level_init(&light);
        light.max_content_light_level = static_cast<guint16>(hdr.brightest_pixel);
        light.max_frame_average_light_level = static_cast<guint16>(hdr.brightest_frame);
        require(gst_video_content_light_level_add_to_caps(&light, caps.get()), "state the light of HDR");
    }
    return {"capssetter", {{"caps", caps}}};
}

/// From the plan's frames to those that the codec takes.
std::vector<Stage> encoder_input(VideoCodec codec, const VideoFormat& format) {
    const auto layout = [&](GstVideoFormat pixels) {
        return FrameLayout(format.rate, format.size, pixels, format.frames.colour);
    };
    Stage convert{"videoconvert", {{"dither", "none"}}};
    if (codec == VideoCodec::png) {
        return {convert, colour_stage(layout(GST_VIDEO_FORMAT_AYUV), layout(GST_VIDEO_FORMAT_ARGB)), convert,
                caps_stage(layout(format.frames.pixels.alpha ? GST_VIDEO_FORMAT_RGBA : GST_VIDEO_FORMAT_RGB).caps())};
    }
    if (codec == VideoCodec::jpeg) {
        const ColourSpace jpeg{.matrix = ColourMatrix::bt601, .full_range = true};
        return {colour_stage(layout(GST_VIDEO_FORMAT_Y444), {format.rate, format.size, GST_VIDEO_FORMAT_Y444, jpeg})};
    }
    const FrameLayout stored = layout(stored_layout(codec, format));
    if (stored.format() == FrameLayout(format.rate, format.size, format.frames).format()) {
        return {};
    }
    if (format.frames.pixels.depth > 8) {
        // Deep 4:2:2 was widened by repeating its chroma, which this undoes without loss.
        convert.settings.push_back({"chroma-mode", "none"});
    }
    return {convert, caps_stage(stored.caps())};
}

void require_depth(const Stage& encoder, const VideoFormat& format) {
    const Object<GstElementFactory> factory = find_factory(encoder.factory);
    const Caps deep(gst_caps_from_string("video/x-raw, format={I420_10LE, I422_10LE, Y444_10LE, P010_10LE}"));
    if (factory && format.frames.pixels.depth > 8 &&
        !gst_element_factory_can_sink_any_caps(factory.get(), deep.get())) {
        throw Fault(FaultKind::unsupported, fmt::format("GStreamer's {} cannot keep 10 bits", encoder.factory),
                    "use `codec: \"hevc\"`, or `--backend=ffmpeg`");
    }
}

void require_muxable_size(Container container, Size size) {
    const bool has_minimum = container == Container::mp4 || container == Container::mov || container == Container::webm;
    if (has_minimum && std::min(size.width, size.height) < 16) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("GStreamer writes MP4, MOV and WebM from 16x16 up, not {}x{}", size.width, size.height),
                    "export `.mkv`, or use `--backend=ffmpeg`");
    }
}

bool encodes_a_frame(const Encoding& encoding, const VideoFormat& format, Watchdog& watchdog) {
    const FrameLayout layout(format.rate, format.size, format.frames);
    const Buffer black = layout.new_frame();
    fill(MappedFrame(black.get(), layout, MappedFrame::Access::write).planes(), {});
    const Sample frame{stamped_frame(black, 0, format.rate), layout.caps()};
    try {
        PipelineSpec trial{.stages = video_encoding(encoding, format)};
        trial.stages.insert(trial.stages.begin(), source_stage("one frame", [frame] {
                                return [left = frame]() mutable { return std::exchange(left, {}); };
                            }));
        trial.add(sink_stage(1));
        return static_cast<bool>(Pipeline(trial, watchdog).pull());
    } catch (const Fault&) {
        return false;
    }
}

}  // namespace

std::vector<Stage> video_encoding(const Encoding& encoding, const VideoFormat& format) {
    Stage encoder = usual_video_encoder(encoding, format);
    const bool named = !encoding.encoder.empty() && encoding.encoder != encoder.factory;
    if (named) {
        // Other encoders have no common scale of quality, and their own defaults suit one size at most.
        const auto ample = static_cast<int>((format.rate * format.size.width * format.size.height / 6000).ceil());
        encoder = named_encoder(encoding.encoder, name_of(encoding.video), encoding.bitrate.value_or(ample));
    }
    require_depth(encoder, format);
    require_muxable_size(encoding.container, format.size);
    tag_colour(encoder, format.frames.colour);
    std::vector<Stage> stages = encoder_input(encoding.video, format);
    if (format.hdr != HdrMetadata{}) {
        stages.push_back(hdr_stage(format.hdr));
    }
    if (named) {
        stages.push_back({"videoconvert"});
    }
    if (encoding.video == VideoCodec::vp9 && format.frames.pixels.alpha) {
        if (named) {
            throw Fault(FaultKind::unsupported, fmt::format("GStreamer's {} cannot keep transparency", encoder.factory),
                        "leave `encoder:` out");
        }
        const std::vector<Stage> pair = with_alpha_encoder(std::move(encoder), format);
        stages.insert(stages.end(), pair.begin(), pair.end());
        return stages;
    }
    stages.push_back(std::move(encoder));
    // These put the stream in the form that the muxers take.
    if (encoding.video == VideoCodec::hevc || (named && encoding.video == VideoCodec::h264)) {
        stages.push_back({encoding.video == VideoCodec::hevc ? "h265parse" : "h264parse"});
    } else if (encoding.video == VideoCodec::av1) {
        stages.push_back({"av1parse"});
    } else if (encoding.video == VideoCodec::vp9 && encoding.container == Container::mp4) {
        stages.push_back({"vp9parse"});
    } else if (encoding.video == VideoCodec::prores && !named) {
        stages.push_back(caps_stage(
            Caps(gst_caps_new_simple("video/x-prores", "variant", G_TYPE_STRING, prores_variant(format), nullptr))));
    }
    return stages;
}

std::vector<ExportWarning> encoder_warnings(const RenderPlan& plan) {
    using enum VideoCodec;
    const VideoCodec codec = plan.encoding.video;
    const bool follows = (codec == h264 || codec == hevc || codec == vp9 || codec == av1) &&
                         plan.encoding.encoder == usual_video_encoder(plan.encoding, plan.video()->format).factory;
    return ignored_options(plan.encoding, follows, follows);
}

std::string hardware_encoder_for(const Encoding& encoding, const VideoFormat& format, Watchdog& watchdog) {
    for (const std::string& name : hardware_encoders_of(name_of(encoding.video))) {
        Encoding tried = encoding;
        tried.encoder = name;
        if (encodes_a_frame(tried, format, watchdog)) {
            return name;
        }
    }
    return "";
}

}  // namespace vidlang::gst
