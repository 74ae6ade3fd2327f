#pragma once

#include "backends/ffmpeg/probe/stream_scan.h"

namespace vidlang::ffmpeg {

/// The shape of a frame's pixels; the container's word wins over the codec's.
Rational pixel_shape(const AVStream& stream, const AVFrame& frame);

/// Describes a scanned video stream that has a first frame.
VideoStream video_facts(const Demuxer& input, int index, const FileScan& scan);

}  // namespace vidlang::ffmpeg
