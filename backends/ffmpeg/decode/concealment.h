#pragma once

#include <cstdint>

namespace vidlang::ffmpeg {

/// How often, since the first call, any decoder with frame threads has concealed damage. The flag that says so on the
/// frame is lost between the threads, so this listens to FFmpeg's log.
std::uint64_t threaded_concealments();

}  // namespace vidlang::ffmpeg
