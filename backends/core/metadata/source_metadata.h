#pragma once

#include <string>
#include <vector>

#include "backends/core/base/geometry.h"
#include "backends/core/metadata/deferred.h"
#include "backends/core/metadata/projection.h"
#include "backends/core/metadata/tags.h"
#include "backends/core/metadata/timed_text.h"
#include "backends/core/metadata/track_label.h"

namespace vidlang {

struct SubtitleStream {
    std::string codec;
    TrackLabel label;
    Deferred<TimedTexts> cues;  ///< They lie all through the file.
};

/// A stream that no edit can carry.
struct OtherStream {
    enum class Kind { video, audio, subtitle, data, attachment };

    Kind kind = Kind::data;
    int index = 0;  ///< Among all of the container's streams.
    std::string codec;
    TrackLabel label;
};

inline const char* name_of(OtherStream::Kind kind) {
    constexpr std::array names{"video", "audio", "subtitle", "data", "attachment"};
    return names.at(static_cast<std::size_t>(kind));
}

struct CoverArt {
    bool is_png = false;  ///< Otherwise it is JPEG.
    Size size;
    std::string bytes;

    const char* media_type() const { return is_png ? "image/png" : "image/jpeg"; }
    const char* file_name() const { return is_png ? "cover.png" : "cover.jpg"; }
};

/// What a source holds beside its main video and the samples of its audio.
struct SourceMetadata {
    std::vector<TrackLabel> audio_labels;  ///< For each of `Source::audio_streams`.
    std::vector<SubtitleStream> subtitles;
    std::vector<OtherStream> others;
    std::vector<TimedText> chapters;
    Tags tags;  ///< Without the timecode, and those that describe the encoding.
    Deferred<CoverArt> cover;
    Projection projection;
};

}  // namespace vidlang
