#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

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

struct AudioStream {
    int index = 0;    ///< Among all of the container's streams.
    int ordinal = 0;  ///< Among its audio streams.
    std::string codec;
    int rate = 48'000;
    int channels = 2;
    Seconds start;             ///< Its first audible sample, relative to the file's zero. May be negative.
    Seconds end;               ///< Relative to the file's zero.
    std::int64_t priming = 0;  ///< Samples of encoder delay that the stream holds before `start`.
    /// Its timestamps are wrong, at least after a seek, so its samples can only be counted from its start.
    bool counted = false;
};

/// What the probe learned about a file. Times count from its first frame, or its first sample if it has none.
struct Source {
    std::filesystem::path path;  ///< Absolute.
    std::string shown;           ///< As the script spelled it, for messages.
    std::string container;       ///< The first of FFmpeg's names for it: "mov", "matroska", "mpegts".
    std::string identity;        ///< Changes whenever the file's content may have.
    Seconds zero;                ///< The container's timestamp at the file's time zero.
    std::optional<VideoStream> video;
    std::vector<AudioStream> audio_streams;
    std::optional<Seconds> cut_off;  ///< Where the data stops, if the file promises more than it holds.
};

using SourcePtr = std::shared_ptr<const Source>;

/// Throws the `bad_media` Fault for a file that stops at `end`, before a part that is needed.
[[noreturn]] void refuse_early_end(const Source& source, Seconds end);

/// "4.5 s" or "1:05.25", as a script would write it.
std::string time_text(Seconds time);

}  // namespace vidlang
