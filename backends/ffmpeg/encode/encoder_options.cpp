#include "backends/ffmpeg/encode/encoder_options.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

namespace vidlang::ffmpeg {
namespace {

/// In the notation of x264, x265 and SVT-AV1. The last counts in wholes, and the others in the standard's units.
std::string mastering_text(const MasteringDisplay& display, bool in_wholes) {
    const auto point = [&](std::size_t which) {
        const auto [x, y] = display.chromaticities.at(which);
        const double unit = in_wholes ? MasteringDisplay::chromaticity_unit : 1;
        return fmt::format("({},{})", x / unit, y / unit);
    };
    const double unit = in_wholes ? MasteringDisplay::luminance_unit : 1;
    return fmt::format("G{}B{}R{}WP{}L({},{})", point(1), point(2), point(0), point(3),
                       display.highest_luminance / unit, display.lowest_luminance / unit);
}

class OptionWriter {
public:
    OptionWriter(std::string_view encoder, const VideoFormat& format, const Encoding& encoding)
        : name_(encoder), format_(&format), encoding_(&encoding) {}

    EncoderOptions write() && {
        if (name_.starts_with("libx26")) {
            for_x26x();
        } else if (name_.starts_with("libvpx") || name_ == "libaom-av1" || name_ == "libsvtav1") {
            for_vp9_and_av1();
        } else if (encoding_->crf_is_given || encoding_->preset_is_given) {
            for_other_families();
        }
        for_intra_codecs();
        if (encoding_->bitrate) {
            set("b", std::int64_t{*encoding_->bitrate} * 1000);
        } else if (options_.follows_crf) {
            set("b", 0);
        } else if (!encoding_->encoder.empty()) {
            // Such encoders' own defaults are very low.
            set("b", (format_->rate * format_->size.width * format_->size.height / 6).round());
        }
        return std::move(options_);
    }

private:
    template <class Value>
    void set(const char* key, const Value& value) {
        options_.append(key, fmt::format("{}", value));
    }

    template <class Value>
    void set_quality(const char* key, const Value& value) {
        if (!encoding_->bitrate) {
            set(key, value);
            options_.follows_crf = true;
        }
    }

    template <class Value>
    void set_speed(const char* key, const std::array<Value, 10>& by_preset) {
        set(key, by_preset.at(encoding_->preset));
        options_.follows_preset = true;
    }

    /// `crf:` on a scale that ends at `worst`. Most encoders take 0 to mean "not set".
    long crf_up_to(int worst) const {
        const bool short_scale = encoding_->video == VideoCodec::h264 || encoding_->video == VideoCodec::hevc;
        return std::max(std::lround(encoding_->crf * worst / (short_scale ? 51 : 63)), 1L);
    }

    void set_hdr(const char* list, const char* display_key, const char* light_key) {
        const HdrMetadata& hdr = format_->hdr;
        if (hdr.display) {
            set(list, fmt::format("{}={}", display_key, mastering_text(*hdr.display, name_ == "libsvtav1")));
        }
        if (hdr.states_light()) {
            set(list, fmt::format("{}={},{}", light_key, hdr.brightest_pixel, hdr.brightest_frame));
        }
    }

    void for_x26x() {
        set_quality("crf", encoding_->crf);
        set("preset", preset_names().at(encoding_->preset));
        options_.follows_preset = true;
        if (name_ == "libx264") {
            set("x264-params", "cpu-independent=1");
            set_hdr("x264-params", "mastering-display", "cll");
        } else if (name_ == "libx265") {
            set("x265-params", "log-level=none:info=0:open-gop=0:frame-threads=2:pools=4");
            set_hdr("x265-params", "master-display", "max-cll");
        }
    }

    void for_vp9_and_av1() {
        if (name_ == "libsvtav1") {
            set_quality("crf", crf_up_to(63));
            set_speed<int>("preset", {12, 11, 10, 9, 9, 8, 6, 4, 2, 0});
            // Its buffers grow with the cores that it counts on, and more cores run more chunks at once.
            set("svtav1-params", "lp=2");
            if (encoding_->bitrate) {
                // Left alone, its later versions overshoot by more than a tenth.
                set("svtav1-params", "overshoot-pct=0:undershoot-pct=5");
            }
            set_hdr("svtav1-params", "mastering-display", "content-light");
            return;
        }
        set_quality("crf", std::round(encoding_->crf));
        set("row-mt", 1);
        if (encoding_->bitrate) {
            // In one pass, their variable mode can miss by a fifth. A buffer of seconds still lets the rate vary.
            const std::int64_t bits = std::int64_t{*encoding_->bitrate} * 1000;
            set("minrate", bits);
            set("maxrate", bits);
            set("bufsize", std::min<std::int64_t>(4 * bits, std::numeric_limits<int>::max()));
        }
        if (name_ == "libaom-av1") {
            set("usage", encoding_->preset < 5 ? "realtime" : "good");
            set_speed<int>("cpu-used", {8, 8, 8, 7, 7, 6, 5, 4, 2, 0});
        } else {
            set("deadline", encoding_->preset < 3 ? "realtime" : "good");
            set_speed<int>("cpu-used", {8, 7, 6, 5, 4, 3, 2, 1, 0, 0});
        }
    }

    /// These keep their own defaults for whatever the script does not ask for.
    void for_other_families() {
        if (encoding_->crf_is_given) {
            map_crf();
        }
        if (!encoding_->preset_is_given) {
            return;
        }
        using Name = const char*;
        if (name_.ends_with("_nvenc")) {
            set_speed<Name>("preset", {"p1", "p1", "p2", "p3", "p3", "p4", "p5", "p6", "p7", "p7"});
        } else if (name_.ends_with("_qsv") && encoding_->video != VideoCodec::other) {
            set_speed<Name>("preset", {"veryfast", "veryfast", "veryfast", "faster", "fast", "medium", "slow", "slower",
                                       "veryslow", "veryslow"});
        } else if (name_.ends_with("_amf")) {
            set_speed<Name>("quality", {"speed", "speed", "speed", "speed", "balanced", "balanced", "quality",
                                        "quality", "quality", "quality"});
        } else if (name_.ends_with("_videotoolbox")) {
            set_speed<int>("prio_speed", {1, 1, 1, 1, 1, 0, 0, 0, 0, 0});
        } else if (name_ == "librav1e") {
            set_speed<int>("speed", {10, 10, 9, 8, 7, 6, 4, 3, 1, 0});
        }
    }

    void map_crf() {
        const bool av1 = encoding_->video == VideoCodec::av1;
        if (name_.ends_with("_nvenc")) {
            set("rc", "vbr");
            set_quality("cq", crf_up_to(av1 ? 63 : 51));
        } else if (name_.ends_with("_qsv") && encoding_->video != VideoCodec::other) {
            set_quality("global_quality", crf_up_to(51));
        } else if (name_.ends_with("_amf")) {
            set("rc", "cqp");
            set_quality("qp_i", crf_up_to(av1 ? 255 : 51));
            set_quality("qp_p", crf_up_to(av1 ? 255 : 51));
            if (encoding_->video == VideoCodec::h264) {
                set_quality("qp_b", crf_up_to(51));
            }
        } else if (name_.ends_with("_videotoolbox") && encoding_->video != VideoCodec::prores) {
            // Its scale runs the other way, up to 100.
            set("flags", "+qscale");
            set_quality("global_quality", (101 - crf_up_to(100)) * FF_QP2LAMBDA);
        } else if (name_ == "librav1e") {
            set_quality("qp", crf_up_to(255));
        }
    }

    void for_intra_codecs() {
        if (name_ == "prores_ks") {
            set("profile", format_->subsampling == Subsampling::yuv444 ? "4444" : "hq");
        } else if (encoding_->video == VideoCodec::dnxhd) {
            const char* subsampled = format_->frames.pixels.depth > 8 ? "dnxhr_hqx" : "dnxhr_hq";
            set("profile", format_->subsampling == Subsampling::yuv444 ? "dnxhr_444" : subsampled);
        } else if (name_ == "ffv1") {
            set("level", format_->size.width >= 64 && format_->size.height >= 64 ? 3 : 1);
            set("g", 1);
        } else if (name_ == "libwebp") {
            set("quality", webp_quality);
        } else if (name_ == "mjpeg") {
            set("flags", "+qscale");
            set("global_quality", 2 * FF_QP2LAMBDA);
        }
    }

    std::string_view name_;
    const VideoFormat* format_;
    const Encoding* encoding_;
    EncoderOptions options_;
};

}  // namespace

void EncoderOptions::append(const std::string& key, const std::string& value) {
    const auto same = std::find_if(list.begin(), list.end(), [&](const auto& option) { return option.first == key; });
    if (same == list.end()) {
        list.emplace_back(key, value);
    } else {
        same->second = key.ends_with("-params") ? same->second + ':' + value : value;
    }
}

EncoderOptions encoder_options(std::string_view encoder, const VideoFormat& format, const Encoding& encoding) {
    return OptionWriter(encoder, format, encoding).write();
}

}  // namespace vidlang::ffmpeg
