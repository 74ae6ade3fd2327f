#pragma once

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/decode/identity.h"

namespace vidlang::ffmpeg {

/// For packets that were there when their copy was planned, and are not now.
[[noreturn]] inline void refuse_lost_packets(const Source& source) {
    check_unchanged(source);
    throw Fault(FaultKind::bad_media, fmt::format("\"{}\" does not read the same way twice", source.shown),
                "export with `copy: false`");
}

}  // namespace vidlang::ffmpeg
