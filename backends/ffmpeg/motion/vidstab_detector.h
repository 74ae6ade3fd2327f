#pragma once

#include <memory>

#include "backends/api/motion_detector.h"

namespace vidlang::ffmpeg {

/// For frames of at least 180 pixels each way. It is in this module because libavfilter has loaded vid.stab already.
std::unique_ptr<MotionDetector> vidstab_detector(Size size);

}  // namespace vidlang::ffmpeg
