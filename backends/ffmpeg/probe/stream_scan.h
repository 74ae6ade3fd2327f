#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {

/// What reading the two ends of a stream shows. Times are on the container's clock.
struct StreamScan {
    CodecContext decoder;
    Frame first;  ///< Null if nothing could be decoded. Its crop is stated, and not applied.
    bool encrypted = false;
    Seconds start;
    std::int64_t priming = 0;
    std::vector<Seconds> stamps;  ///< Of the frames in the part that was read from the start, sorted.
    std::optional<Seconds> last;  ///< The latest packet, and how long it lasts.
    Seconds last_length;
    /// Empty packets in Ogg Vorbis spoil the stamps within the pages, but not the count on the last.
    bool spoilt_by_empty_packets = false;
    std::deque<Packet> tail;  ///< The last few packets of an audio stream.

    Seconds end() const { return last.value_or(start) + last_length; }
};

struct FileScan {
    std::map<int, StreamScan> streams;
    bool whole = false;  ///< Every packet was seen.
};

/// Measures the given streams, because headers often give a wrong length or none. A small file is read whole, and a
/// large one at both ends.
FileScan scan_streams(Demuxer& input, const std::vector<int>& streams);

}  // namespace vidlang::ffmpeg
