#pragma once

#include "backends/core/plan/frame_graph.h"
#include "backends/ffmpeg/libav/filter_graph.h"

namespace vidlang::ffmpeg {

/// Runs the scaler's filters on a frame of that format, with its alpha premultiplied meanwhile.
Frame scaled(Frame frame, Size size, const FrameFormat& format, FrameFilter& filter);

/// Brings a file's decoded frames to the size and pixel format of its footage leaf. A frame whose shape changed
/// mid-stream gets bars.
class Normaliser {
public:
    Normaliser(const VideoStream& stream, const FrameGraph& leaf)
        : stream_(&stream), format_(leaf.format), size_(leaf.size) {}

    /// `pixel_shape` matters only for a frame that is not of the stream's usual size.
    Frame apply(Frame frame, Rational pixel_shape);
    /// The filters for a usual frame.
    std::string describe() const;

private:
    std::string conversion(Size from, AVPixelFormat layout, Size to) const;

    const VideoStream* stream_;
    FrameFormat format_;
    Size size_;
    FrameFilter convert_;
    FrameFilter scale_;
};

}  // namespace vidlang::ffmpeg
