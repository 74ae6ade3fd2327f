#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "backends/core/timeline/media.h"

namespace vidlang::edit {

/// Adds the main audio of `other` as a further track, trimmed or padded to the media's length.
Media add_track(const Media& media, const Media& other, const TrackLabel& label);
/// `cues` are on the media's clock.
Media add_subtitles(const Media& media, std::vector<TimedText> cues, const TrackLabel& label);
/// Starts a chapter, in place of any that starts at that time. A negative `start` counts from the end.
Media add_chapter(const Media& media, const std::string& title, Seconds start);
/// An empty value removes the tag.
Media set_tag(const Media& media, const std::string& key, const std::string& value);

/// The cues of that subtitle track, on the media's clock. A Fault says which tracks there are.
std::vector<TimedText> cues_of_track(const Media& media, std::size_t position);

/// Gives `change` each of the first `most` audio tracks as an Audio of its own. It must keep the length.
Media change_audio_tracks(const Media& media, const std::function<Media(const Media&)>& change,
                          std::size_t most = SIZE_MAX);

}  // namespace vidlang::edit
