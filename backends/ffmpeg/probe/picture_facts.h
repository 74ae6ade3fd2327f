#pragma once

#include "backends/ffmpeg/probe/survey.h"

namespace vidlang::ffmpeg {

/// The shape of a frame's pixels; the container's word wins over the codec's.
Rational pixel_shape(const AVStream& stream, const AVFrame& frame);

/// Describes a surveyed picture stream that has a first frame.
PictureStream picture_facts(const Input& input, int index, const Survey& survey);

}  // namespace vidlang::ffmpeg
