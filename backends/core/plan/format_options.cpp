#include "backends/core/plan/format_options.h"

#include <charconv>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"
#include "backends/core/plan/audio_codecs.h"

namespace vidlang {

void check_size_can_be_steered(const Encoding& encoding) {
    using enum VideoCodec;
    const VideoCodec video = encoding.video;
    const bool has_bitrate = video == none ? encoding.audio != AudioCodec::none && !is_lossless(encoding.audio)
                                           : video != prores && video != ffv1 && !is_image_codec(video);
    if (encoding.container == Container::hls) {
        throw Fault(FaultKind::bad_export, "`size:` limits one file, and a playlist has many", "use `bitrate:`");
    }
    if (!has_bitrate) {
        const char* codec = video == none ? name_of(encoding.audio) : name_of(video);
        throw Fault(FaultKind::bad_export,
                    fmt::format("`size:` sets a bit rate, which {} does not have",
                                is_rendered(encoding.container) ? codec : name_of(encoding.container)),
                    "it works with h264, hevc, vp9 and av1, and with lossy audio such as `.mp3` or `.opus`");
    }
}

std::optional<std::int64_t> size_in_bytes(std::string_view text) {
    static const std::map<std::string, double> units{{"b", 1},        {"kb", 1e3},     {"mb", 1e6},    {"gb", 1e9},
                                                     {"kib", 0x1p10}, {"mib", 0x1p20}, {"gib", 0x1p30}};
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
    std::string unit = ascii_lower(text.substr(static_cast<std::size_t>(end - text.data())));
    std::erase(unit, ' ');
    const double bytes = error == std::errc() && units.contains(unit) ? number * units.at(unit) : 0;
    return bytes >= 1 && bytes < 1e15 ? std::optional<std::int64_t>(std::llround(bytes)) : std::nullopt;
}

std::string size_text(std::int64_t bytes) {
    const bool is_small = bytes < 1'000'000;
    return Rational(Rational(bytes, is_small ? 100 : 100'000).ceil(), 10).decimal() + (is_small ? "kB" : "MB");
}

void check_format_options(const Encoding& encoding, const ExportOptions& options) {
    using enum Container;
    const Container container = encoding.container;
    if (options.size_limit) {
        check_size_can_be_steered(encoding);
        if (options.crf || options.bitrate || (options.audio.bitrate && encoding.video == VideoCodec::none)) {
            const char* rate = options.bitrate ? "bitrate" : "audio_bitrate";
            throw Fault(FaultKind::bad_export,
                        fmt::format("`size:` and `{}:` both set the quality", options.crf ? "crf" : rate),
                        "keep one of them");
        }
    }
    if (options.frame_mark && container != png && container != jpg && container != webp) {
        throw Fault(FaultKind::bad_export,
                    fmt::format("`{{frame}}` numbers still images, and a `.{}` file is none", name_of(container)),
                    "write `.png`, `.jpg` or `.webp`; `{i}` numbers the pieces of a list");
    }
    if (is_subtitle_file(container) && options.main_tracks_only) {
        throw Fault(
            FaultKind::bad_export,
            fmt::format("`tracks: \"main\"` leaves out the subtitles that a `.{}` file holds", name_of(container)),
            "leave it out");
    }
    if (is_subtitle_file(container) && (options.crf || options.bitrate)) {
        throw Fault(FaultKind::bad_export,
                    fmt::format("a `.{}` file holds only text, so it has no quality to set", name_of(container)),
                    "leave `crf:` and `bitrate:` out");
    }
    if (options.encoder && (container == webp || options.frame_mark)) {
        throw Fault(FaultKind::bad_export, "`encoder:` cannot be chosen for WebP or for a sequence", "leave it out");
    }
}

}  // namespace vidlang
