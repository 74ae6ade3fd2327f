#include "backends/core/metadata/timecode.h"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>

namespace vidlang {

std::optional<std::int64_t> timecode_frames(std::string_view timecode, Rational rate) {
    const bool is_drop_frame = timecode.find_first_of(";.,") != std::string_view::npos;
    std::array<std::uint16_t, 4> fields{};
    for (std::uint16_t& field : fields) {
        const auto [end, error] = std::from_chars(timecode.data(), timecode.data() + timecode.size(), field);
        timecode.remove_prefix(static_cast<std::size_t>(end - timecode.data()));
        const bool is_last = &field == &fields.back();
        if (error != std::errc() || (is_last ? !timecode.empty() : timecode.find_first_of(":;.,") != 0)) {
            return std::nullopt;
        }
        timecode.remove_prefix(is_last ? 0 : 1);
    }
    // A timecode's second has a whole number of frames, so at 29.97 it runs slower than a clock.
    const std::int64_t per_second = std::max<std::int64_t>(rate.round(), 1);
    const std::int64_t minutes = std::int64_t{fields[0]} * 60 + fields[1];
    // Drop-frame keeps up by skipping 2 numbers for each 30 of the rate, in nine minutes out of ten.
    const std::int64_t skipped = is_drop_frame && per_second % 30 == 0 ? per_second / 15 * (minutes - minutes / 10) : 0;
    return (minutes * 60 + fields[2]) * per_second + fields[3] - skipped;
}

std::string moved_timecode(std::string_view start, Rational rate, std::int64_t frames, Rational new_rate) {
    const std::optional<std::int64_t> first = timecode_frames(start, rate);
    const std::int64_t per_second = new_rate.round();
    // QuickTime states the frames of a second in one byte.
    if (!first || per_second < 1 || per_second > 255) {
        return "";
    }
    const std::int64_t old_per_second = std::max<std::int64_t>(rate.round(), 1);
    const bool has_drop_sign = start.find_first_of(";.,") != std::string_view::npos;
    std::int64_t number = *first + frames;
    if (has_drop_sign && old_per_second % 30 == 0) {
        const std::int64_t dropped = old_per_second / 15;
        const std::int64_t per_minute = old_per_second * 60 - dropped;
        const std::int64_t per_ten_minutes = per_minute * 10 + dropped;
        number += dropped * (number / per_ten_minutes * 9 + (number % per_ten_minutes - dropped) / per_minute);
    }
    const std::int64_t seconds = number / old_per_second;
    return fmt::format("{:02}:{:02}:{:02}{}{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60,
                       has_drop_sign && old_per_second % 30 == 0 && per_second % 30 == 0 ? ';' : ':',
                       number % old_per_second * per_second / old_per_second);
}

}  // namespace vidlang
