#pragma once

#include <array>
#include <string>
#include <vector>

#include "backends/core/timeline/node.h"

namespace vidlang {

enum class MediaKind { video, audio, clip };

enum class StreamKind { video, audio, subtitles, chapters };
inline constexpr std::array stream_kinds{StreamKind::video, StreamKind::audio, StreamKind::subtitles,
                                         StreamKind::chapters};

struct Stream {
    StreamKind kind = StreamKind::video;
    NodePtr node;
    TrackLabel label;
};

/// A script's media value: one or more streams of the same length. Never empty in time.
struct Media {
    MediaKind kind = MediaKind::clip;
    /// Sorted by kind. The first of each kind is its main stream.
    std::vector<Stream> streams;
    SourcePtr source;  ///< The first file in it, which names it; null for generated media.
    Tags tags;         ///< What the script has set, over the tags of `source`. An empty value removes one.
    /// The files in it that have streams which no edit can carry, each once.
    std::vector<SourcePtr> incomplete;

    Seconds length() const { return streams.front().node->length; }
    /// The stream at `position` among those of its kind, or null.
    NodePtr stream(StreamKind of_kind, std::size_t position = 0) const;
    std::size_t count(StreamKind of_kind) const;
    /// That stream's label; an empty one if there is no such stream.
    TrackLabel label(StreamKind of_kind, std::size_t position = 0) const;
    NodePtr video() const { return stream(StreamKind::video); }
    NodePtr audio() const { return stream(StreamKind::audio); }
    /// Adds a stream after the others of its kind. A null node adds nothing.
    void add(StreamKind of_kind, NodePtr node, TrackLabel own_label = {});
    /// Replaces the main stream of that kind, or adds it.
    void set_main(StreamKind of_kind, NodePtr node);
    void drop(StreamKind of_kind);

    /// The source's file name without its extension, or "untitled".
    std::string name() const;
    /// For messages: the quoted file name, or "this clip".
    std::string described() const;

    /// The main video, or a `missing_side` Fault that names the file.
    NodePtr needed_video() const;
    /// These two throw the same Fault.
    Size size() const { return needed_video()->format.size; }
    Rational rate() const { return needed_video()->format.rate.value_or(30); }
};

}  // namespace vidlang
