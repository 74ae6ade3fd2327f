#pragma once

#include <string>

#include "backends/core/timeline/track.h"

namespace vidlang {

enum class MediaKind { video, audio, clip };

/// A script's media value: a picture track, a sound track, or both at the same length. Never empty in time.
struct Media {
    MediaKind kind = MediaKind::clip;
    TrackPtr picture;  ///< Either may be null, but not both.
    TrackPtr sound;
    SourcePtr source;  ///< The first file in it, which names it; null for generated media.

    Seconds length() const { return (picture ? picture : sound)->length; }
    /// The source's file name without its extension, or "untitled".
    std::string name() const;
    /// For messages: the quoted file name, or "this clip".
    std::string described() const;
    /// The picture, or a `missing_side` Fault that names the file.
    const TrackPtr& needed_picture() const;
    /// These two throw the same Fault.
    Size size() const { return needed_picture()->look.size; }
    Rational rate() const { return needed_picture()->look.rate.value_or(30); }
};

}  // namespace vidlang
