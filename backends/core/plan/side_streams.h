#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backends/core/metadata/source_metadata.h"

namespace vidlang {

struct SubtitlePlan {
    TrackLabel label;
    std::vector<TimedText> cues;  ///< On whole milliseconds, in the order of their starts. They may overlap.
};

/// Something in the edit that the export leaves out.
struct DroppedStream {
    std::string stream;  ///< "subtitle track 0 (fra)".
    std::string reason;
    std::string hint;
    bool is_warned_of = false;  ///< Only audio and subtitle tracks are.
};

/// All that a file holds beside its frames and samples. The container can hold each of these.
struct SideStreams {
    std::vector<TrackLabel> audio_labels;  ///< For each audio stream.
    std::vector<SubtitlePlan> subtitles;   ///< In the file they follow the audio.
    std::vector<TimedText> chapters;       ///< On whole milliseconds.
    Tags tags;                             ///< With the date of recording, and without the timecode.
    std::string timecode;                  ///< That of the first frame, at the export's rate. May be empty.
    Deferred<CoverArt> cover;
    Projection projection;
    std::vector<DroppedStream> dropped;

    TrackLabel audio_label(std::size_t index) const {
        return index < audio_labels.size() ? audio_labels[index] : TrackLabel{.is_default = index == 0};
    }
    /// In seconds since 1970.
    std::optional<std::int64_t> recording_date() const {
        const auto date = tags.find(recording_date_tag);
        return date == tags.end() ? std::nullopt : date_seconds(date->second);
    }
};

/// For messages: "audio track 1 (deu)".
inline std::string track_name(const std::string& kind, std::size_t position, const TrackLabel& label) {
    const std::string words = TrackLabel{label.language, label.title}.described();
    return kind + " track " + std::to_string(position) + (words.empty() ? "" : " (" + words + ")");
}

}  // namespace vidlang
