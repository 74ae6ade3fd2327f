#pragma once

#include <gst/video/video.h>

#include "backends/core/plan/frame_graph.h"
#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {

/// Progressive frames with square pixels, as GStreamer describes them.
class FrameLayout {
public:
    /// R'G'B' takes only the gamut and transfer of `colour`.
    FrameLayout(Rational rate, Size size, GstVideoFormat format, const ColourSpace& colour);
    /// The layout in which such frames travel. It is planar, except for 8 bits with alpha.
    FrameLayout(Rational rate, Size size, const FrameFormat& format);
    FrameLayout(Rational rate, const FrameGraph& graph) : FrameLayout(rate, graph.size, graph.format) {}

    const GstVideoInfo& info() const { return info_; }
    Size size() const { return {info_.width, info_.height}; }
    GstVideoFormat format() const { return GST_VIDEO_INFO_FORMAT(&info_); }
    /// How the kernels see it.
    FrameFormat frame_format() const;
    bool has_alpha() const { return GST_VIDEO_INFO_HAS_ALPHA(&info_); }
    Caps caps() const { return Caps(gst_video_info_to_caps(&info_)); }
    Buffer new_frame() const { return new_buffer(info_.size); }

private:
    GstVideoInfo info_{};
    ColourSpace colour_;
};

}  // namespace vidlang::gst
