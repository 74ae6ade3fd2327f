#include "backends/core/native/allowed_filters.h"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

using Words = std::span<const std::string_view>;

// clang-format off
constexpr auto ffmpeg_filters = std::to_array<std::string_view>({
    "avgblur", "bilateral", "boxblur", "cas", "chromahold", "chromanr", "chromashift", "colorbalance",
    "colorchannelmixer", "colorcontrast", "colorcorrect", "colorhold", "colorize", "colorlevels", "colortemperature",
    "convolution", "curves", "dblur", "deband", "deblock", "deflate", "delogo", "dilation", "drawbox", "drawgrid",
    "edgedetect", "eq", "erosion", "exposure", "fillborders", "gblur", "geq", "gradfun", "grayworld", "hflip", "hue",
    "huesaturation", "inflate", "kirsch", "lenscorrection", "limiter", "lut", "lutrgb", "lutyuv", "median",
    "monochrome", "negate", "nlmeans", "noise", "null", "perspective", "pixelize", "prewitt", "pseudocolor",
    "removegrain", "rgbashift", "roberts", "rotate", "scharr", "shear", "smartblur", "sobel", "swaprect", "swapuv",
    "unsharp", "vflip", "vibrance", "vignette", "yaepblur"});
/// `gaussianblur` is left out because its last rows differ from run to run in GStreamer 1.22.
constexpr auto gst_elements = std::to_array<std::string_view>({
    "bulge", "burn", "chromahold", "chromium", "circle", "coloreffects", "dilate", "dodge", "exclusion", "fisheye",
    "gamma", "kaleidoscope", "mirror", "pinch", "rotate", "solarize", "sphere", "square", "stretch",
    "tunnel", "twirl", "videobalance", "videoflip", "videomedian", "waterripple"});

constexpr auto remembering_filters = std::to_array<std::string_view>({
    "agingtv", "amplify", "atadenoise", "deflicker", "deshake", "fade", "hqdn3d", "lagfun", "minterpolate", "streaktv",
    "tblend", "tmedian", "tmix", "vertigotv"});
constexpr auto resizing_filters = std::to_array<std::string_view>({
    "crop", "fps", "pad", "scale", "setpts", "transpose", "trim", "videobox", "videocrop", "videorate", "videoscale",
    "zoompan"});
/// In an expression, these count frames from wherever a render starts, keep a value, or read the clock.
constexpr auto unsteady_names = std::to_array<std::string_view>({
    "n", "N", "in", "on", "pos", "pts", "random", "randomi", "st", "time"});
// clang-format on

bool is_among(std::string_view word, Words words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

[[noreturn]] void refuse_filter(const std::string& message, const std::string& hint) {
    throw Fault(FaultKind::out_of_range, message, hint);
}

void require_listed(const std::string& name, Words listed) {
    if (is_among(name, listed)) {
        return;
    }
    std::string hint = fmt::format("it allows {}", fmt::join(listed, " "));
    if (is_among(name, remembering_filters)) {
        hint = "that filter depends on earlier frames, so its result would change with the way the work is divided";
    } else if (is_among(name, resizing_filters)) {
        hint = "a chain keeps the length, size and rate; use `resize`, `crop`, `rotate`, `cut` or `speed` for those";
    }
    refuse_filter(fmt::format("`native` does not allow the filter {}", string_literal(name)), hint);
}

/// Whether an expression holds one of these names as a whole word.
bool mentions_any(std::string_view expression, Words names) {
    const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    // FFmpeg drops the spaces of an expression before it reads it.
    std::string text(expression);
    std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0; });
    for (auto from = std::find_if(text.begin(), text.end(), is_in_name); from != text.end();) {
        const auto to = std::find_if_not(from, text.end(), is_in_name);
        if (is_among({from, to}, names)) {
            return true;
        }
        from = std::find_if(to, text.end(), is_in_name);
    }
    return false;
}

void admit_ffmpeg_option(const NativeFilter& filter, const NativeFilter::Option& option, std::size_t position) {
    // Later positions would reach the options below.
    if (option.name.empty() && position > 0 && (filter.name == "curves" || filter.name == "noise")) {
        refuse_filter(fmt::format("`native` needs the options of `{}` by name", filter.name), "write name=value");
    }
    if (filter.name == "curves" && (option.name == "psfile" || option.name == "plot")) {
        refuse_filter(fmt::format("`native` does not allow `{}` of `curves`, which opens a file", option.name),
                      "give the points in the chain, or use `lut`");
    }
    if (filter.name == "noise" && (option.name.ends_with('f') || option.name.ends_with("flags")) &&
        option.value.find_first_not_of("up+") != std::string::npos) {
        refuse_filter("`native` allows only the flags u and p of `noise`", "the others depend on earlier frames");
    }
    if (mentions_any(option.value, unsteady_names)) {
        refuse_filter(
            fmt::format("{} in `{}` would change with the way the work is divided", string_literal(option.value),
                        filter.name),
            fmt::format("an expression may use the time `t`, but none of {}", fmt::join(unsteady_names, " ")));
    }
}

}  // namespace

Words allowed_ffmpeg_filters() {
    return ffmpeg_filters;
}

Words allowed_gst_elements() {
    return gst_elements;
}

void admit_ffmpeg_filter(NativeFilter& filter) {
    require_listed(filter.name, ffmpeg_filters);
    for (std::size_t at = 0; at < filter.options.size(); ++at) {
        admit_ffmpeg_option(filter, filter.options[at], at);
    }
    // Its dither runs on from one frame to the next.
    if (filter.name == "vignette") {
        filter.options.push_back({"dither", "0"});
    }
}

void admit_gst_element(const NativeFilter& element) {
    require_listed(element.name, gst_elements);
    for (const NativeFilter::Option& option : element.options) {
        if (option.name == "name" || option.name == "parent" || option.name == "qos") {
            refuse_filter(fmt::format("`native` does not allow the property `{}`", option.name), "leave it out");
        }
    }
}

bool reads_time(const NativeChain& ffmpeg_chain) {
    static constexpr auto time_names = std::to_array<std::string_view>({"t", "T"});
    return std::any_of(ffmpeg_chain.begin(), ffmpeg_chain.end(), [](const NativeFilter& filter) {
        return std::any_of(filter.options.begin(), filter.options.end(),
                           [](const NativeFilter::Option& option) { return mentions_any(option.value, time_names); });
    });
}

}  // namespace vidlang
