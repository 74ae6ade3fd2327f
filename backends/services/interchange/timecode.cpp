#include "backends/services/interchange/timecode.h"

#include <algorithm>
#include <array>
#include <charconv>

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

}  // namespace vidlang
