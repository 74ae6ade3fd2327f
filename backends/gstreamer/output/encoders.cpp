#include "backends/gstreamer/output/encoders.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <thread>

#include <fmt/format.h>

#include "backends/gstreamer/engine/colour_stage.h"
#include "backends/gstreamer/output/colour_tags.h"
#include "backends/gstreamer/output/named_encoder.h"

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
    } else {
        // Constrained quality, with a constraint that is never reached: the element has no pure quality mode.
        stage.settings.push_back({"end-usage", "cq"});
        stage.settings.push_back({"cq-level", static_cast<int>(std::lround(encoding.crf))});
        stage.settings.push_back({"target-bitrate", 1'000'000'000});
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
    stage.settings.push_back(encoding.bitrate ? Setting{"target-bitrate", *encoding.bitrate}
                                              : Setting{"end-usage", "q"});
    return stage;
}

Stage usual_video_encoder(const Encoding& encoding) {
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
            return {"avenc_prores_ks", {{"profile", "hq"}, {"threads", "auto"}}};
        case VideoCodec::ffv1:
            return {"avenc_ffv1"};
        case VideoCodec::png:
            return {"pngenc"};
        case VideoCodec::jpeg:
            return {"jpegenc", {{"quality", 95}, {"idct-method", "islow"}}};
        case VideoCodec::gif:
        case VideoCodec::none:
            break;
    }
    throw Fault(FaultKind::unsupported, "GStreamer has no GIF encoder", "use `--backend=ffmpeg`");
}

/// From the plan's frames to those that the codec takes.
std::vector<Stage> encoder_input(VideoCodec codec, const VideoFormat& format) {
    const auto layout = [&](GstVideoFormat pixels) {
        return FrameLayout(format.rate, format.size, pixels, format.frames.colour);
    };
    const Stage convert{"videoconvert", {{"dither", "none"}}};
    if (codec == VideoCodec::prores) {
        return {convert, caps_stage(layout(GST_VIDEO_FORMAT_I422_10LE).caps())};
    }
    if (codec == VideoCodec::png) {
        return {convert, colour_stage(layout(GST_VIDEO_FORMAT_AYUV), layout(GST_VIDEO_FORMAT_ARGB)), convert,
                caps_stage(layout(GST_VIDEO_FORMAT_RGB).caps())};
    }
    if (codec == VideoCodec::jpeg) {
        const ColourSpace jpeg{.matrix = ColourMatrix::bt601, .full_range = true};
        return {colour_stage(layout(GST_VIDEO_FORMAT_Y444), {format.rate, format.size, GST_VIDEO_FORMAT_Y444, jpeg})};
    }
    return {};
}

}  // namespace

std::vector<Stage> video_encoding(const Encoding& encoding, const VideoFormat& format) {
    Stage encoder = usual_video_encoder(encoding);

    const bool named = !encoding.encoder.empty() && encoding.encoder != encoder.factory;
    if (named) {
        // Other encoders have no common scale of quality, and their own defaults suit one size at most.
        const auto ample = static_cast<int>((format.rate * format.size.width * format.size.height / 6000).ceil());
        encoder = named_encoder(encoding.encoder, name_of(encoding.video), encoding.bitrate.value_or(ample));
    }
    tag_colour(encoder, format.frames.colour);
    std::vector<Stage> stages = encoder_input(encoding.video, format);
    if (named) {
        stages.push_back({"videoconvert"});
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
        stages.push_back(
            caps_stage(Caps(gst_caps_new_simple("video/x-prores", "variant", G_TYPE_STRING, "hq", nullptr))));
    }
    return stages;
}

}  // namespace vidlang::gst
