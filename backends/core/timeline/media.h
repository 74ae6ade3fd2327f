#pragma once

#include <string>

#include "backends/core/timeline/node.h"

namespace vidlang {

enum class MediaKind { video, audio, clip };

/// A script's media value: a video node, an audio node, or both at the same length. Never empty in time.
struct Media {
    MediaKind kind = MediaKind::clip;
    NodePtr video;  ///< Either may be null, but not both.
    NodePtr audio;
    SourcePtr source;  ///< The first file in it, which names it; null for generated media.

    Seconds length() const { return (video ? video : audio)->length; }
    /// The source's file name without its extension, or "untitled".
    std::string name() const;
    /// For messages: the quoted file name, or "this clip".
    std::string described() const;
    /// The video, or a `missing_side` Fault that names the file.
    const NodePtr& needed_video() const;
    /// These two throw the same Fault.
    Size size() const { return needed_video()->format.size; }
    Rational rate() const { return needed_video()->format.rate.value_or(30); }
};

}  // namespace vidlang
