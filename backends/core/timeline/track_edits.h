#pragma once

#include <cstdint>
#include <vector>

#include "backends/core/base/rational.h"

namespace vidlang {

/// The stretches of its media that an MP4 or QuickTime track shows, where there are several. Demuxers follow such
/// lists unalike, so they are made to read the media as it is stored, and times are mapped here.
struct TrackEdits {
    struct Entry {
        Seconds start;  ///< On the movie's clock.
        Seconds length;
        Seconds stamp;  ///< Where it starts in the media.
        Rational speed = 1;
    };

    std::vector<Entry> edits;   ///< In order, and never empty. Between two, the last frame stays.
    Seconds first_stamp;        ///< That of the first stored frame.
    std::int64_t position = 0;  ///< Of the `elst` box's content in the file.

    /// From the start of the first edit to the end of the last.
    Seconds length() const { return edits.back().start + edits.back().length - edits.front().start; }
    /// Takes a time from the start of the first edit, and gives one from the first stored frame.
    Seconds stored_time(Seconds time) const;
    /// The reverse: when that time is first shown, or else when the nearest that is shown is.
    Seconds shown_time(Seconds stored) const;
};

}  // namespace vidlang
