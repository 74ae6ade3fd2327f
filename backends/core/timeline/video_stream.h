#pragma once

#include <string>

#include "backends/core/base/geometry.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// Exports are BT.601 or BT.709; only sources can be BT.2020.
enum class ColourMatrix { bt601, bt709, bt2020 };
enum class Transfer { sdr, pq, hlg };

/// The matrix that an untagged picture of this size counts as.
ColourMatrix usual_matrix(Size size);
const char* name_of(ColourMatrix matrix);

struct VideoStream {
    int index = 0;             ///< Among all of the container's streams.
    int ordinal = 0;           ///< Among its video streams, not counting cover art.
    std::string codec;         ///< As FFmpeg names it: "h264".
    std::string pixel_format;  ///< As FFmpeg names it: "yuv420p".
    Size stored;               ///< As coded.
    Size size;                 ///< As shown: upright, with square pixels.
    Orientation orientation;   ///< What turns the stored frame upright.
    Rational rate = 30;        ///< The nearest standard rate, where the real one varies or is slightly off.
    bool regular = false;      ///< Frame n is known to start at n / rate, throughout.
    std::int64_t frames = 0;   ///< 0 when they were not counted.
    Seconds length;
    Seconds tick;                               ///< The resolution of the container's timestamps.
    ColourMatrix matrix = ColourMatrix::bt709;  ///< Tagged or assumed.
    Transfer transfer = Transfer::sdr;
    bool full_range = false;
    bool interlaced = false;
    bool alpha = false;
    bool still = false;

    /// When a frame starts, given its timestamp relative to the file's zero. Containers round timestamps, so one
    /// within a tick of the frame grid is moved onto it. Every back end must compare times through this.
    Seconds frame_start(Seconds stamp) const;
};

}  // namespace vidlang
