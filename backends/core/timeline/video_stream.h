#pragma once

#include <string>

#include "backends/core/base/geometry.h"
#include "backends/core/base/rational.h"
#include "backends/core/pixels/colour_space.h"

namespace vidlang {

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
    Seconds tick;        ///< The resolution of the container's timestamps.
    ColourSpace colour;  ///< Tagged or assumed.
    int depth = 8;
    bool rgb = false;  ///< Its pixels are R'G'B' or a palette, so the matrix says nothing.
    bool interlaced = false;
    bool alpha = false;
    bool still = false;

    /// When a frame starts, given its timestamp relative to the file's zero. Containers round timestamps, so one
    /// within a tick of the frame grid is moved onto it. Every back end must compare times through this.
    Seconds frame_start(Seconds stamp) const;
};

}  // namespace vidlang
