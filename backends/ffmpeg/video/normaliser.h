#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/filter_graph.h"

namespace vidlang::ffmpeg {

/// Runs a pass that mixes neighbouring pixels, on a frame in the working format that may have alpha.
Frame resampled(Frame frame, const std::function<Frame(Frame)>& pass);

/// The one stage that turns a file's decoded frames into the working format, in this order: tone mapping, range,
/// depth and size, matrix, orientation, and bars for a frame whose shape changed mid-stream.
class Normaliser {
public:
    Normaliser(const VideoStream& stream, const VideoFormat& format, Size size);

    /// `pixel_shape` matters only for a frame that is not of the stream's usual size.
    Frame apply(Frame frame, Rational pixel_shape);
    /// The filters for a usual frame.
    std::string describe() const;

private:
    std::string conversion(Size from, AVPixelFormat layout, Size to) const;
    bool changes_matrix(AVPixelFormat layout) const;

    const VideoStream* stream_;
    ColourMatrix matrix_;
    AVPixelFormat layout_;
    Size size_;
    FrameFilter convert_;
    FrameFilter scale_;
    FrameFilter turn_;
};

}  // namespace vidlang::ffmpeg
