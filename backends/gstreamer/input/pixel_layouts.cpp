#include "backends/gstreamer/input/pixel_layouts.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::gst {
namespace {

/// What the libav plugin offers in GStreamer 1.22, by FFmpeg's names without the byte order.
constexpr std::string_view libav_layouts =
    " yuv410p yuv411p yuv420p yuv422p yuv444p yuvj420p yuvj422p yuvj444p yuyv422 uyvy422 nv12 nv21 yuva420p"
    " yuv420p10 yuv422p10 yuv444p10 yuva420p10 yuva422p10 yuva444p10 yuv420p12 yuv422p12 yuv444p12 gray gray16 pal8"
    " rgb555 rgb565 rgb24 bgr24 argb rgba abgr bgra 0rgb rgb0 0bgr bgr0 gbrp gbrp10 gbrp12 gbrap gbrap10 gbrap12 ";

bool is_readable(const VideoStream& video, std::string_view factory) {
    if (video.codec == "rawvideo") {
        return video.pixel_format != "pal8";
    }
    std::string_view layout = video.pixel_format;
    layout.remove_suffix(layout.ends_with("le") || layout.ends_with("be") ? 2 : 0);
    // The plugin decodes every ProRes to 10 bits.
    return !factory.starts_with("avdec_") || video.codec == "prores" ||
           libav_layouts.find(fmt::format(" {} ", layout)) != std::string_view::npos;
}

}  // namespace

void require_readable_layout(const Source& source, std::string_view factory) {
    const VideoStream& video = *source.video;
    if (!is_readable(video, factory)) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("GStreamer cannot decode the pixels of \"{}\" ({} in {})", source.shown,
                                video.pixel_format, video.codec),
                    "use `--backend=ffmpeg`");
    }
}

}  // namespace vidlang::gst
