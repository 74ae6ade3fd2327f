#pragma once

#include <array>
#include <optional>
#include <span>

#include "backends/ffmpeg/libav/libav.h"

/// All that differs between the versions of FFmpeg from 5.1 on.
namespace vidlang::ffmpeg {

inline constexpr bool matroska_adds_codec_delay = LIBAVFORMAT_VERSION_MAJOR >= 60;

using DisplayMatrix = std::array<std::int32_t, 9>;
void set_display_matrix(AVStream& stream, const DisplayMatrix& matrix);

}  // namespace vidlang::ffmpeg
