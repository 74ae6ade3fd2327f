#include "backends/ffmpeg/copy/h264.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "backends/ffmpeg/copy/h264_sps.h"

namespace vidlang::ffmpeg::h264 {
namespace {

constexpr int sequence_ids = 32;

int byte_at(std::string_view bytes, std::size_t at) {
    return at < bytes.size() ? static_cast<std::uint8_t>(bytes[at]) : 0;
}

std::uint32_t number_at(std::string_view bytes, std::size_t at, std::size_t width) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
        value = value << 8 | static_cast<std::uint32_t>(byte_at(bytes, at + i));
    }
    return value;
}

void append_sized(std::string& out, std::string_view unit, int width) {
    for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
        out += static_cast<char>(unit.size() >> shift);
    }
    out += unit;
}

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

/// A set's id is an Exp-Golomb number: first in a PPS, and after profile, constraints and level in an SPS.
int id_of(std::string_view unit) {
    const std::uint32_t bits = number_at(unit, type_of(unit) == UnitType::sps ? 4 : 1, 4);
    const int zeros = std::countl_zero(bits);
    return zeros > 8 ? -1 : static_cast<int>(bits >> (31 - 2 * zeros)) - 1;
}

std::string_view without_padding(std::string_view unit) {
    return unit.substr(0, unit.find_last_not_of('\0') + 1);
}

}  // namespace

UnitType type_of(std::string_view unit) {
    return static_cast<UnitType>(byte_at(unit, 0) & 0x1F);
}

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

std::optional<NalUnits> split_sample(std::string_view bytes) {
    NalUnits units;
    while (!bytes.empty()) {
        const std::optional<std::string_view> unit = take_sized(bytes, 4);
        if (!unit || (byte_at(*unit, 0) & 0x80) != 0) {
            return std::nullopt;
        }
        units.push_back(*unit);
    }
    return units;
}

std::string join_sample(const NalUnits& units) {
    std::string sample;
    for (const std::string_view unit : units) {
        append_sized(sample, unit, 4);
    }
    return sample;
}

std::optional<ParameterSets> ParameterSets::from_avcc(std::string_view avcc) {
    if (avcc.size() < 7 || avcc[0] != 1 || (byte_at(avcc, 4) & 3) != 3) {
        return std::nullopt;
    }
    avcc.remove_prefix(5);
    ParameterSets sets;
    for (const int count_mask : {0x1F, 0xFF}) {
        const int count = byte_at(avcc, 0) & count_mask;
        if (count == 0) {
            return std::nullopt;
        }
        avcc.remove_prefix(1);
        for (int i = 0; i < count; ++i) {
            if (const auto unit = take_sized(avcc, 2); !unit || !sets.add(*unit)) {
                return std::nullopt;
            }
        }
    }
    return sets;
}

ParameterSets ParameterSets::from_byte_stream(std::string_view bytes) {
    ParameterSets sets;
    for (const std::string_view unit : split_byte_stream(bytes)) {
        sets.add(unit);
    }
    return sets;
}

bool ParameterSets::add(std::string_view unit) {
    const UnitType type = type_of(unit);
    if ((type != UnitType::sps && type != UnitType::pps) || id_of(unit) < 0) {
        return false;
    }
    auto& sets = type == UnitType::sps ? sequences_ : pictures_;
    return sets.try_emplace(id_of(unit), without_padding(unit)).first->second == without_padding(unit);
}

bool ParameterSets::merge(const ParameterSets& other) {
    ParameterSets both = *this;
    for (const auto* sets : {&other.sequences_, &other.pictures_}) {
        for (const auto& [id, unit] : *sets) {
            if (!both.add(unit)) {
                return false;
            }
        }
    }
    // A record counts its SPSs in five bits and its PPSs in eight.
    if (both.sequences_.size() >= sequence_ids || both.pictures_.size() > 255) {
        return false;
    }
    *this = std::move(both);
    return true;
}

bool ParameterSets::holds(std::string_view unit) const {
    const auto& sets = type_of(unit) == UnitType::sps ? sequences_ : pictures_;
    const auto found = sets.find(id_of(unit));
    return found != sets.end() && found->second == without_padding(unit);
}

std::optional<int> ParameterSets::free_id() const {
    for (int id = 1; id < sequence_ids - 1 && pictures_.size() < 255; ++id) {
        if (!sequences_.contains(id) && !pictures_.contains(id)) {
            return id;
        }
    }
    return std::nullopt;
}

NalUnits ParameterSets::sequences() const {
    NalUnits units;
    for (const auto& [id, unit] : sequences_) {
        units.emplace_back(unit);
    }
    return units;
}

std::string ParameterSets::avcc(int depth) const {
    int profile = 0;
    int constraints = 0xFF;
    int level = 0;
    for (const auto& [id, unit] : sequences_) {
        profile = std::max(profile, byte_at(unit, 1));
        constraints &= byte_at(unit, 2);
        level = std::max(level, byte_at(unit, 3));
    }
    std::string avcc{1, static_cast<char>(profile), static_cast<char>(constraints), static_cast<char>(level), '\xFF'};
    for (const auto* sets : {&sequences_, &pictures_}) {
        avcc += static_cast<char>(sets->size() | (sets == &sequences_ ? 0xE0 : 0));
        for (const auto& [id, unit] : *sets) {
            append_sized(avcc, unit, 2);
        }
    }
    if (profile >= Sps::high) {
        // 4:2:0, the depths of luma and of chroma, and no SPS extensions.
        const auto bits = static_cast<char>(0xF8 | (depth - 8));
        avcc += {'\xFD', bits, bits, '\0'};
    }
    return avcc;
}

}  // namespace vidlang::ffmpeg::h264
