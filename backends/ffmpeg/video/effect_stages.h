#pragma once

#include "backends/ffmpeg/video/painter.h"

namespace vidlang::ffmpeg {

/// The stage for any primitive but footage.
Stage effect_stage(const Recipe& recipe, std::vector<Stage> inputs, const PictureFormat& format);

/// A recipe as the chain that runs it: libavfilter's filters, and in angle brackets the passes of our own.
std::string describe_stages(const Recipe& recipe, const PictureFormat& format);

}  // namespace vidlang::ffmpeg
