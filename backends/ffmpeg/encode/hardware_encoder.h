#pragma once

#include <functional>
#include <string>

#include "backends/core/plan/render_plan.h"

namespace vidlang::ffmpeg {

/// The first hardware encoder of `codec` that `starts`; empty if none does.
std::string first_hardware_encoder(VideoCodec codec, const std::function<bool(const std::string&)>& starts);

/// Whether that encoder takes a frame with these settings. Being built in says nothing about the device or its driver.
bool encoder_starts(const std::string& name, const VideoFormat& format, Encoding encoding);

}  // namespace vidlang::ffmpeg
