#pragma once

#include <cstdint>

namespace vidlang {

inline constexpr std::int64_t mpeg_ticks_per_second = 90'000;

/// The shorter way from one MPEG stamp to another, on a clock that wraps at 33 bits. Negative if it leads back.
constexpr std::int64_t mpeg_ticks_between(std::int64_t from, std::int64_t to) {
    constexpr std::int64_t half = std::int64_t{1} << 32;
    return ((to - from + half) & (2 * half - 1)) - half;
}

/// A place where the clock of an MPEG transport or program stream goes back, or far ahead.
struct ClockJump {
    /// Byte offsets. Streams are interleaved, so the new clock may start before the old one has ended.
    std::int64_t first_new = 0;
    std::int64_t end_of_old = 0;
    /// The stamps on either side of it, as stored.
    std::int64_t before = 0;
    std::int64_t after = 0;
    std::int64_t shift = 0;  ///< The ticks that put the stamps after it on the file's first clock.
};

}  // namespace vidlang
