#include "backends/core/metadata/tags.h"

#include <algorithm>
#include <array>
#include <chrono>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

bool take_sign(std::string_view& text, std::string_view signs) {
    const bool found = !text.empty() && signs.find(text.front()) != std::string_view::npos;
    text.remove_prefix(found ? 1 : 0);
    return found;
}

/// -1 unless that many digits follow.
int take_digits(std::string_view& text, int count) {
    int value = 0;
    for (; count > 0; --count) {
        const char digit = text.empty() ? ' ' : text.front();
        if (!take_sign(text, "0123456789")) {
            return -1;
        }
        value = value * 10 + (digit - '0');
    }
    return value;
}

/// The seconds of "08:09", "0809" or "08:09:57.5", or -1.
int take_time_of_day(std::string_view& text) {
    const int hours = take_digits(text, 2);
    take_sign(text, ":");
    const int minutes = take_digits(text, 2);
    const int seconds = take_sign(text, ":") ? take_digits(text, 2) : 0;
    for (bool more = take_sign(text, "."); more;) {
        more = take_sign(text, "0123456789");
    }
    const bool valid = std::min({hours, minutes, seconds}) >= 0 && hours < 24 && minutes < 60 && seconds <= 60;
    return valid ? (hours * 60 + minutes) * 60 + seconds : -1;
}

}  // namespace

std::string tag_key(std::string_view spelling) {
    return spelling.find('.') == std::string_view::npos ? ascii_lower(spelling) : std::string(spelling);
}

bool describes_encoding(std::string_view key) {
    constexpr auto whole = std::to_array<std::string_view>({"major_brand",
                                                            "minor_version",
                                                            "compatible_brands",
                                                            "encoder",
                                                            "duration",
                                                            "handler_name",
                                                            "vendor_id",
                                                            "itunsmpb",
                                                            "itunnorm",
                                                            "itunpgap",
                                                            "gapless_playback",
                                                            "tlen",
                                                            "tsiz",
                                                            "bps",
                                                            "cuesheet",
                                                            "time_reference",
                                                            "coding_history",
                                                            "waveformatextensible_channel_mask",
                                                            "encoding params",
                                                            "hd_video",
                                                            "uid",
                                                            "generation_uid",
                                                            "operational_pattern_ul",
                                                            "material_package_umid",
                                                            "xmp"});
    constexpr auto starts = std::to_array<std::string_view>(
        {"replaygain_", "r128_", "mp3gain_", "_statistics_", "number_of_", "id3v2_priv.", "bps-", "duration-"});
    const std::string lower = ascii_lower(key);
    return std::find(whole.begin(), whole.end(), lower) != whole.end() ||
           std::any_of(starts.begin(), starts.end(), [&](std::string_view start) { return lower.starts_with(start); });
}

bool tells_place(std::string_view key) {
    constexpr auto parts = std::to_array<std::string_view>(
        {"location", "gps", "xyz", "latitude", "longitude", "altitude", "coordinates", "iso6709", "geotag"});
    const std::string lower = ascii_lower(key);
    return std::any_of(parts.begin(), parts.end(),
                       [&](std::string_view part) { return lower.find(part) != std::string::npos; });
}

std::optional<std::int64_t> date_seconds(std::string_view text) {
    const int year = take_digits(text, 4);
    const int month = take_sign(text, "-") ? take_digits(text, 2) : -1;
    const int day = take_sign(text, "-") ? take_digits(text, 2) : -1;
    const int time = take_sign(text, "T ") ? take_time_of_day(text) : 0;
    const bool is_behind = text.starts_with('-');
    const int zone = take_sign(text, "+-") ? take_time_of_day(text) : 0;
    take_sign(text, "Z");
    if (std::min({year, month, day, time, zone}) < 0 || !text.empty()) {
        return std::nullopt;
    }
    const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
    const std::chrono::seconds midnight = std::chrono::sys_days(date).time_since_epoch();
    return date.ok() ? std::optional(midnight.count() + time + (is_behind ? zone : -zone)) : std::nullopt;
}

std::string date_text(std::int64_t seconds) {
    const std::chrono::sys_seconds moment{std::chrono::seconds(seconds)};
    const auto midnight = std::chrono::floor<std::chrono::days>(moment);
    const std::chrono::year_month_day date(midnight);
    const std::int64_t time = (moment - midnight).count();
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), time / 3600,
                       time / 60 % 60, time % 60);
}

}  // namespace vidlang
