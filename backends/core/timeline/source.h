#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backends/core/metadata/source_metadata.h"
#include "backends/core/timeline/audio_stream.h"
#include "backends/core/timeline/clock_jump.h"
#include "backends/core/timeline/video_stream.h"

namespace vidlang {

class ImageFile;

/// What the probe learned about a file. Times count from its first frame, or its first sample if it has none.
struct Source {
    std::filesystem::path path;  ///< Absolute.
    std::string shown;           ///< As the script spelled it, for messages.
    std::string container;       ///< The first of FFmpeg's names for it: "mov", "matroska", "mpegts".
    std::string identity;        ///< Changes whenever the file's content may have.
    Seconds zero;                ///< The container's timestamp at the file's time zero.
    std::string timecode;        ///< That of the first frame, as the file spells it: "01:00:00:00". May be empty.
    std::vector<ClockJump> clock_jumps;  ///< In the order of the file. Every demuxer reads it with them closed.
    std::optional<VideoStream> video;
    std::vector<AudioStream> audio_streams;
    std::optional<Seconds> cut_off;  ///< Where the data stops, if the file promises more than it holds.
    /// Set for an image whose frames are drawn above the back ends, which never open it.
    std::shared_ptr<const ImageFile> image;
    SourceMetadata metadata;
};

using SourcePtr = std::shared_ptr<const Source>;

/// Throws the `bad_media` Fault for a file that stops at `end`, before a part that is needed.
[[noreturn]] void refuse_early_end(const Source& source, Seconds end);

/// "4.5 s" or "1:05.25", as a script would write it.
std::string time_text(Seconds time);

}  // namespace vidlang
