#pragma once

#include "backends/core/pixels/planes.h"
#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/libav.h"

/// Frames in the working format, and the filter text that reshapes them.
namespace vidlang::ffmpeg {

AVPixelFormat layout_of(PixelFormat pixels);
/// Its pixels are undefined.
Frame new_video_frame(Size size, AVPixelFormat layout);
Frame solid_frame(Size size, const FrameFormat& format, Rgba colour);
/// The same frame in pixels that nobody else sees, with rows that run downwards.
Frame writable(Frame frame);
Planes planes_of(const AVFrame& frame, const FrameFormat& format);
inline Size size_of(const AVFrame& frame) {
    return {frame.width, frame.height};
}

std::string orient_filters(Orientation orientation);
/// Scales, and converts to `layout`. Y'CbCr on either side has `colour`'s matrix and range.
std::string scale_filters(Size size, AVPixelFormat layout, const ColourSpace& colour, const char* method = "bicubic");

}  // namespace vidlang::ffmpeg
