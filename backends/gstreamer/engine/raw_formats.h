#pragma once

#include <gst/video/video.h>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {

/// Progressive frames with square pixels at the plan's rate. Y'CbCr is in limited range, with the plan's matrix.
class FrameLayout {
public:
    FrameLayout(const VideoFormat& plan, Size size, GstVideoFormat format);
    /// The layout in which a frame graph's output travels: AYUV with alpha, and planar without.
    FrameLayout(const VideoFormat& plan, const FrameGraph& graph);

    /// The same, with another matrix and range.
    FrameLayout coded(ColourMatrix matrix, bool full_range) const;

    const GstVideoInfo& info() const { return info_; }
    Size size() const { return {info_.width, info_.height}; }
    GstVideoFormat format() const { return GST_VIDEO_INFO_FORMAT(&info_); }
    bool has_alpha() const { return GST_VIDEO_INFO_HAS_ALPHA(&info_); }
    Caps caps() const;
    Buffer new_frame() const { return new_buffer(info_.size); }

private:
    GstVideoInfo info_{};
};

/// The same pixels, timed as frame `number` and without flags. Its offset holds the number.
Buffer stamped_frame(const Buffer& frame, std::int64_t number, Rational rate);

/// Interleaved floats.
Caps audio_caps(AudioFormat format);
/// A block of silence, timed to start at sample `first`. Its offset holds that number.
Buffer silent_block(SampleRange samples, AudioFormat format);

}  // namespace vidlang::gst
