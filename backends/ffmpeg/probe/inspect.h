#pragma once

#include "backends/core/timeline/source.h"

namespace vidlang::ffmpeg {

/// As `Probe::inspect`.
SourcePtr inspect_file(const std::filesystem::path& path);

}  // namespace vidlang::ffmpeg
