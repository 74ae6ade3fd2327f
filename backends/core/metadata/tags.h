#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

/// Values in UTF-8, by keys that have been through `tag_key`. The usual keys are FFmpeg's: "title", "album_artist".
using Tags = std::map<std::string, std::string>;

/// The tag that holds the date of recording, as `date_text` writes it.
inline constexpr const char* recording_date_tag = "creation_time";
inline constexpr const char* timecode_tag = "timecode";

/// Keys are in lower case, except for a vendor's own such as "com.apple.quicktime.location.ISO6709".
std::string tag_key(std::string_view spelling);

/// Whether the tag tells how its file was encoded, and would be wrong in another.
bool describes_encoding(std::string_view key);
/// Whether the tag may tell where a recording was made.
bool tells_place(std::string_view key);

/// The seconds since 1970 of "2024-02-02", with or without a time such as "T08:09:57Z" or " 09:09:57+01:00".
std::optional<std::int64_t> date_seconds(std::string_view text);
/// "2024-02-02T08:09:57Z".
std::string date_text(std::int64_t seconds);

}  // namespace vidlang
