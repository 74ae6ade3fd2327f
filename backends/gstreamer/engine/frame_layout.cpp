#include "backends/gstreamer/engine/frame_layout.h"

namespace vidlang::gst {
namespace {

GstVideoFormat gst_format_of(PixelFormat pixels) {
    if (pixels.alpha) {
        return pixels.depth > 8 ? GST_VIDEO_FORMAT_A444_10LE : GST_VIDEO_FORMAT_AYUV;
    }
    if (pixels.subsampled) {
        return pixels.depth > 8 ? GST_VIDEO_FORMAT_I420_10LE : GST_VIDEO_FORMAT_I420;
    }
    return pixels.depth > 8 ? GST_VIDEO_FORMAT_Y444_10LE : GST_VIDEO_FORMAT_Y444;
}

}  // namespace

FrameLayout::FrameLayout(Rational rate, Size size, GstVideoFormat format, const ColourSpace& colour) : colour_(colour) {
    require(gst_video_info_set_format(&info_, format, size.width, size.height), "describe a frame");
    if (GST_VIDEO_INFO_IS_RGB(&info_)) {
        colour_.matrix = ColourMatrix::rgb;
        colour_.full_range = true;
    }
    info_.fps_n = static_cast<int>(rate.numerator());
    info_.fps_d = static_cast<int>(rate.denominator());
    info_.chroma_site = frame_format().pixels.subsampled ? GST_VIDEO_CHROMA_SITE_MPEG2 : GST_VIDEO_CHROMA_SITE_UNKNOWN;
    info_.colorimetry = {colour_.full_range ? GST_VIDEO_COLOR_RANGE_0_255 : GST_VIDEO_COLOR_RANGE_16_235,
                         gst_video_color_matrix_from_iso(static_cast<guint>(colour_.matrix)),
                         gst_video_transfer_function_from_iso(static_cast<guint>(colour_.transfer)),
                         gst_video_color_primaries_from_iso(static_cast<guint>(colour_.primaries))};
}

FrameLayout::FrameLayout(Rational rate, Size size, const FrameFormat& format)
    : FrameLayout(rate, size, gst_format_of(format.pixels), format.colour) {}

FrameFormat FrameLayout::frame_format() const {
    return {{GST_VIDEO_FORMAT_INFO_W_SUB(info_.finfo, 1) > 0, static_cast<int>(GST_VIDEO_INFO_COMP_DEPTH(&info_, 0)),
             has_alpha()},
            colour_};
}

}  // namespace vidlang::gst
