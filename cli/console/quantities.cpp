#include "cli/console/quantities.h"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr auto byte_units = std::to_array<std::string_view>({"B", "KiB", "MiB", "GiB", "TiB"});

}  // namespace

std::string bytes_text(std::uint64_t bytes) {
    auto amount = static_cast<double>(bytes);
    std::size_t unit = 0;
    for (; amount >= 1024 && unit + 1 < byte_units.size(); ++unit) {
        amount /= 1024;
    }
    return fmt::format("{:.{}f} {}", amount, unit == 0 ? 0 : 1, byte_units.at(unit));
}

std::optional<std::uint64_t> parse_bytes(std::string_view text) {
    double amount = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount, std::chars_format::fixed);
    if (error != std::errc()) {
        return std::nullopt;
    }
    const std::string written = ascii_lower(text.substr(static_cast<std::size_t>(end - text.data())));
    for (const std::string_view name : byte_units) {
        const std::string unit = ascii_lower(name);
        const std::string letter = unit.substr(0, 1);
        if (written.empty() || written == unit || written == letter || written == letter + 'b') {
            return amount >= 0 && amount < 0x1p63 ? std::optional(static_cast<std::uint64_t>(amount)) : std::nullopt;
        }
        amount *= 1024;
    }
    return std::nullopt;
}

std::string clock_text(double seconds) {
    const long long whole = std::llround(seconds);
    return whole < 3600 ? fmt::format("{}:{:02}", whole / 60, whole % 60)
                        : fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string count_text(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace vidlang
