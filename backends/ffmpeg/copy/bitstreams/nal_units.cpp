#include "backends/ffmpeg/copy/bitstreams/nal_units.h"

#include <algorithm>

namespace vidlang::ffmpeg {
namespace {

/// Takes one unit that follows its length off the front.
std::optional<std::string_view> take_sized(std::string_view& bytes, std::size_t width) {
    const std::size_t size = number_at(bytes, 0, width);
    if (size == 0 || bytes.size() < width + size) {
        return std::nullopt;
    }
    const std::string_view unit = bytes.substr(width, size);
    bytes.remove_prefix(width + size);
    return unit;
}

std::string escaped(std::string_view content) {
    std::string unit;
    int zeros = 0;
    for (const char byte : content) {
        if (zeros == 2 && static_cast<std::uint8_t>(byte) <= 3) {
            unit += '\3';
            zeros = 0;
        }
        unit += byte;
        zeros = byte == 0 ? zeros + 1 : 0;
    }
    return zeros == 2 ? unit + '\3' : unit;
}

/// It ends with a byte that is part of no escape, so the rest of the slice is escaped alike whatever comes before.
std::size_t slice_start_bytes(std::string_view unit) {
    std::size_t size = 20;
    while (size < unit.size() && byte_at(unit, size - 1) <= 3) {
        ++size;
    }
    return std::min(size, unit.size());
}

}  // namespace

NalUnits split_byte_stream(std::string_view bytes) {
    constexpr std::string_view start_code("\0\0\1", 3);
    NalUnits units;
    for (std::size_t at = bytes.find(start_code); at != std::string_view::npos;) {
        const std::size_t begin = at + start_code.size();
        at = bytes.find(start_code, begin);
        units.push_back(without_padding(bytes.substr(begin, at - begin)));
    }
    return units;
}

std::optional<NalUnits> split_packet(std::string_view bytes, std::size_t length_bytes) {
    NalUnits units = length_bytes == 0 ? split_byte_stream(bytes) : NalUnits();
    while (length_bytes > 0 && !bytes.empty()) {
        const std::optional<std::string_view> unit = take_sized(bytes, length_bytes);
        if (!unit) {
            return std::nullopt;
        }
        units.push_back(*unit);
    }
    const bool has_forbidden_bit =
        std::ranges::any_of(units, [](std::string_view unit) { return (byte_at(unit, 0) & 0x80) != 0; });
    return has_forbidden_bit ? std::nullopt : std::optional(std::move(units));
}

bool take_units(std::string_view& bytes, std::size_t count, NalUnits& units) {
    for (; count > 0; --count) {
        const std::optional<std::string_view> unit = take_sized(bytes, 2);
        if (!unit) {
            return false;
        }
        units.push_back(*unit);
    }
    return true;
}

void append_unit(std::string& bytes, std::string_view unit, std::size_t length_bytes) {
    bytes += number_bytes(unit.size(), length_bytes);
    bytes += unit;
}

std::string_view without_padding(std::string_view unit) {
    return unit.substr(0, unit.find_last_not_of('\0') + 1);
}

bool has_hole(std::string_view unit) {
    // Phones' encoders pad a unit with up to 15 zeros.
    return ends_in_zeros(unit) || without_padding(unit).find(std::string_view("\0\0\0", 3)) != std::string_view::npos;
}

std::string unescaped(std::string_view unit) {
    std::string content;
    int zeros = 0;
    for (const char byte : unit) {
        if (zeros < 2 || byte != 3) {
            content += byte;
        }
        zeros = byte == 0 ? zeros + 1 : 0;
    }
    return content;
}

std::string slice_start(std::string_view unit) {
    return unescaped(unit.substr(0, slice_start_bytes(unit)));
}

std::string edited_parameter_set(std::string_view unit, const std::vector<BitEdit>& edits) {
    return escaped(without_padding(edited(unescaped(unit), edits)));
}

std::string edited_slice(std::string_view unit, const std::vector<BitEdit>& edits) {
    return escaped(edited(slice_start(unit), edits)).append(unit.substr(slice_start_bytes(unit)));
}

}  // namespace vidlang::ffmpeg
