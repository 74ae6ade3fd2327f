#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "backends/core/base/rational.h"
#include "backends/core/timeline/speakers.h"
#include "backends/core/timeline/track_edits.h"

namespace vidlang {

struct AudioStream {
    int index = 0;    ///< Among all of the container's streams.
    int ordinal = 0;  ///< Among its audio streams.
    std::string codec;
    std::string header;  ///< The bytes that set up its decoder.
    int rate = 48'000;
    int channels = 2;  ///< These two, like the rate, are those at its start. Later parts are converted to them.
    std::uint32_t speakers = 0;  ///< As in `ChannelLayout`.
    int bits = 0;                ///< Of each sample of a lossless codec; 0 for a lossy one.
    Seconds start;               ///< Its first audible sample, relative to the file's zero. May be negative.
    Seconds end;                 ///< Relative to the file's zero.
    std::int64_t priming = 0;    ///< Samples of encoder delay that the stream holds before `start`.
    /// Its timestamps are wrong, at least after a seek, so its samples can only be counted from its start.
    bool counted = false;
    /// Its timestamps waver about its samples, as some phones' do. A seek then lands up to 15 ms from where an
    /// unbroken read would be.
    bool jittery = false;
    int links = 1;  ///< How many whole streams follow each other in a chained Ogg file.
    /// Its edits start on the file's clock. With one, `start` and `end` count in the stream as it is stored.
    std::optional<TrackEdits> edit_list;

    /// On the file's clock.
    Seconds heard_from() const { return edit_list ? edit_list->edits.front().start : start; }
    Seconds heard_until() const { return edit_list ? heard_from() + edit_list->length() : end; }
    ChannelLayout layout() const { return {channels, speakers}; }
};

}  // namespace vidlang
