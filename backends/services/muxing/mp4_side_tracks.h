#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/services/muxing/box_tree.h"

namespace vidlang {

/// A track of subtitles, of chapters or of the timecode.
struct Mp4SideTrack {
    enum class Kind { subtitles, chapters, timecode };

    Kind kind = Kind::subtitles;
    TrackLabel label;
    std::string description;  ///< Its one sample description.
    std::int64_t timescale = 1000;
    Seconds start;  ///< Of its first sample.
    std::string samples;
    std::vector<std::int64_t> sizes;
    std::vector<std::int64_t> durations;

    /// Its `trak`, for samples that lie at `offset` of the file.
    BoxTree header(std::uint64_t id, std::int64_t offset, std::int64_t movie_timescale) const;
};

std::vector<Mp4SideTrack> mp4_side_tracks(const RenderPlan& plan);

/// Gives a track its language, title and flags. Of the tracks in one `group`, a player plays one.
void label_mp4_track(BoxTree& track, const TrackLabel& label, int group);

}  // namespace vidlang
