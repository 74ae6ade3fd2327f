#pragma once

#include <cstddef>
#include <cstdint>

#include "backends/core/base/geometry.h"
#include "backends/core/base/rational.h"

namespace vidlang::limits {

inline constexpr int frame_side = 16'384;
inline constexpr int length_hours = 100;
/// Video segments, or audio clips, in one export.
inline constexpr std::int64_t segments = 1'000'000;
/// Edits applied one upon another to a single value.
inline constexpr int edit_depth = 100'000;
/// Visits to edits while one export is planned.
inline constexpr std::int64_t planning_steps = 5'000'000;
/// Footage, layers and effects that make one frame.
inline constexpr int frame_parts = 1'000;
/// Sounds that play at once.
inline constexpr int simultaneous_clips = 1'000;
/// Filters and changes of speed or pitch, one inside another, that a sound goes through, and a video's speed ramps.
inline constexpr int stretches = 100;
/// Audio tracks, or subtitle tracks, that a script adds up to.
inline constexpr std::size_t tracks = 100;

/// These throw a `limit` Fault.
void check_size(Size size);
void check_length(Seconds length);

}  // namespace vidlang::limits
