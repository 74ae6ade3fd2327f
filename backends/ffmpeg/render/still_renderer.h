#pragma once

#include <memory>

#include "backends/api/probe.h"

namespace vidlang::ffmpeg {

std::unique_ptr<StillRenderer> make_still_renderer();

}  // namespace vidlang::ffmpeg
