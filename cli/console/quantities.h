#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

/// "512 B" or "1.5 MiB".
std::string bytes_text(std::uint64_t bytes);
/// Reads "1000", "500M", "1.5G" or "2GiB". Each unit is 1024 of the one before.
std::optional<std::uint64_t> parse_bytes(std::string_view text);

/// "0:07" or "1:02:03".
std::string clock_text(double seconds);

/// "1 file" or "3 files".
std::string count_text(std::size_t count, std::string_view noun);

}  // namespace vidlang
