#include "backends/gstreamer/engine/scaler_stage.h"

#include <algorithm>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

/// The share of a flat row that is no longer flat after Catmull-Rom scaling.
double spoilt_share(int from, int to, double sharpness) {
    if (from == to) {
        return 0;
    }
    const std::unique_ptr<GstStructure, decltype(&gst_structure_free)> options(
        gst_structure_new("options", GST_VIDEO_RESAMPLER_OPT_CUBIC_B, G_TYPE_DOUBLE, 0.0,
                          GST_VIDEO_RESAMPLER_OPT_CUBIC_C, G_TYPE_DOUBLE, 0.5, GST_VIDEO_RESAMPLER_OPT_SHARPNESS,
                          G_TYPE_DOUBLE, sharpness, nullptr),
        gst_structure_free);
    const std::unique_ptr<GstVideoScaler, decltype(&gst_video_scaler_free)> scaler(
        gst_video_scaler_new(GST_VIDEO_RESAMPLER_METHOD_CUBIC, GST_VIDEO_SCALER_FLAG_NONE, 0, from, to, options.get()),
        gst_video_scaler_free);
    require(scaler != nullptr, "make a scaler");
    constexpr std::uint8_t level = 200;
    std::vector<std::uint8_t> flat(from, level);
    std::vector<std::uint8_t> scaled(to);
    gst_video_scaler_horizontal(scaler.get(), GST_VIDEO_FORMAT_GRAY8, flat.data(), scaled.data(), 0, to);
    return 1 - static_cast<double>(std::count(scaled.begin(), scaled.end(), level)) / to;
}

/// The scaler rounds its taps to 64ths, and at some ratios they then miss a sum of one: from 1080 lines to 360, white
/// loses ten levels. A slightly other sharpness gives other taps.
double level_keeping_sharpness(Size from, Size to) {
    const auto half = [](int side) { return (side + 1) / 2; };
    std::pair<double, double> least_spoilt{4, 1};
    for (const double sharpness : {1.0, 0.99, 0.9, 1.1, 0.8, 1.2, 0.7, 1.35}) {
        double spoilt = 0;
        for (const auto& [before, after] : {std::pair(from.width, to.width), std::pair(from.height, to.height)}) {
            spoilt += spoilt_share(before, after, sharpness) + spoilt_share(half(before), half(after), sharpness);
        }
        if (spoilt == 0) {
            return sharpness;
        }
        least_spoilt = spoilt < least_spoilt.first ? std::pair(spoilt, sharpness) : least_spoilt;
    }
    return least_spoilt.second;
}

/// The part of `to` that lies between the bars.
Size covered_part(const GstVideoInfo& from, Size to) {
    const Rational shape = Rational(from.width, from.height) * Rational(from.par_n, from.par_d);
    return {static_cast<int>(std::clamp<std::int64_t>((shape * to.height).floor(), 1, to.width)),
            static_cast<int>(std::clamp<std::int64_t>((to.width / shape).floor(), 1, to.height))};
}

}  // namespace

Stage scaler_stage(Size to, bool keep_shape) {
    Stage stage{"videoconvertscale", {{"method", "catrom"}, {"dither", "none"}, {"add-borders", keep_shape}}};
    stage.prepare = [=](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, [=](GstPad*, GstPadProbeInfo* info) {
            if (GstEvent* event = GST_PAD_PROBE_INFO_EVENT(info); GST_EVENT_TYPE(event) == GST_EVENT_CAPS) {
                GstCaps* caps = nullptr;
                gst_event_parse_caps(event, &caps);
                GstVideoInfo from;
                require(gst_video_info_from_caps(&from, caps), "describe a frame to scale");
                const Size covered = keep_shape ? covered_part(from, to) : to;
                apply({"sharpness", level_keeping_sharpness({from.width, from.height}, covered)}, G_OBJECT(element));
            }
            return GST_PAD_PROBE_OK;
        });
    };
    return stage;
}

}  // namespace vidlang::gst
