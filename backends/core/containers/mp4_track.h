#pragma once

#include <istream>
#include <optional>

#include "backends/core/base/geometry.h"
#include "backends/core/containers/mp4_boxes.h"
#include "backends/core/timeline/track_edits.h"

namespace vidlang {

/// One track of an MP4 or QuickTime file. A track or box that is missing states nothing.
class Mp4Track {
public:
    /// The file must outlive it.
    Mp4Track(std::istream& file, int id);

    /// Its edit list, if that shows more than one stretch of the media. `first_stamp` is left at 0.
    std::optional<TrackEdits> several_edits() const;
    int sample_descriptions() const;
    /// The part of a video frame of that size that is meant to be shown.
    std::optional<Rect> clean_aperture(Size frame) const;

private:
    std::optional<Mp4Box> descriptions() const;

    std::istream* file_;
    Mp4Box track_{0, 0};
};

}  // namespace vidlang
