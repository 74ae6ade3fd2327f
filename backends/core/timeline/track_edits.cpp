#include "backends/core/timeline/track_edits.h"

#include <algorithm>
#include <iterator>

namespace vidlang {

Seconds TrackEdits::stored_time(Seconds time) const {
    time += edits.front().start;
    const Entry& edit = *std::prev(
        std::partition_point(std::next(edits.begin()), edits.end(), [&](const Entry& e) { return e.start < time; }));
    // A frame shows once it has started, so an edit that stands still must be a little way into its frame.
    const Seconds into = std::max(std::min(time - edit.start, edit.length) * edit.speed, Seconds(1, 1'000'000));
    return edit.stamp + into - first_stamp;
}

Seconds TrackEdits::shown_time(Seconds stored) const {
    const Seconds stamp = stored + first_stamp;
    const auto nearest = [&](const Entry& e) { return std::clamp(stamp, e.stamp, e.stamp + e.length * e.speed); };
    const Entry& edit =
        *std::ranges::min_element(edits, {}, [&](const Entry& e) { return (nearest(e) - stamp).abs(); });
    return edit.start - edits.front().start + (edit.speed > 0 ? (nearest(edit) - edit.stamp) / edit.speed : 0);
}

}  // namespace vidlang
