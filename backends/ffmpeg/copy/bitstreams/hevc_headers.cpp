#include "backends/ffmpeg/copy/bitstreams/hevc_headers.h"

#include <algorithm>
#include <string>
#include <vector>

namespace vidlang::ffmpeg::hevc {
namespace {

constexpr std::size_t unit_header_bits = 16;
/// From the profile's space to the last constraint flag.
constexpr std::size_t profile_bytes = 11;

UnitKind kind_of(std::string_view unit) {
    using namespace unit_type;
    const int type = type_of(unit);
    if (const std::uint32_t layer = number_at(unit, 0, 2) >> 3 & 0x3F; layer > 0 || unit.size() < 3) {
        return UnitKind::other;
    }
    if (type <= last_leading || (type >= bla_with_leading && type <= cra)) {
        return UnitKind::slice;
    }
    if (type >= vps && type <= pps) {
        return static_cast<UnitKind>(type - vps);
    }
    return type == prefix_sei || type == suffix_sei ? UnitKind::sei : UnitKind::other;
}

/// From the count of sub-layers to the end of `profile_tier_level`.
Demands read_profile(BitReader& bits, UnitKind kind) {
    Demands demands;
    demands.sub_layers = static_cast<int>(bits.take(3)) + 1;
    demands.nested = bits.flag();
    bits.skip(kind == UnitKind::video_set ? 16 : 0);
    demands.profile = static_cast<int>(bits.take(8) & 0xDF);
    bits.skip(8 * (profile_bytes - 1));
    demands.level = bits.field(8);
    std::size_t rest = 0;
    for (int layer = 1; layer < demands.sub_layers; ++layer) {
        rest += bits.flag() ? 8 * profile_bytes : 0;
        rest += bits.flag() ? 8 : 0;
    }
    bits.skip(rest + (demands.sub_layers > 1 ? 2 * (9 - demands.sub_layers) : 0));
    return demands;
}

UnitIds read_ids(BitReader& bits, UnitKind kind) {
    const auto type = static_cast<int>(bits.take(unit_header_bits) >> 9);
    if (kind == UnitKind::video_set) {
        return {.own = bits.field(4)};
    }
    if (kind == UnitKind::sequence_set) {
        const BitField parent = bits.field(4);
        read_profile(bits, kind);
        return {bits.exp_golomb_field(), parent};
    }
    if (kind == UnitKind::picture_set) {
        return {bits.exp_golomb_field(), bits.exp_golomb_field()};
    }
    // first_slice_segment_in_pic_flag, and in a keyframe no_output_of_prior_pics_flag.
    bits.skip(type >= unit_type::bla_with_leading ? 2 : 1);
    return {.parent = bits.exp_golomb_field()};
}

/// From an SPS's id to `log2_max_pic_order_cnt_lsb_minus4`.
Size read_picture_format(BitReader& bits) {
    bits.exp_golomb();
    bits.skip(bits.exp_golomb() == 3 ? 1 : 0);  // The subsampling, and separate_colour_plane_flag.
    const auto side = [&] { return static_cast<int>(std::min(bits.exp_golomb(), 1U << 20)); };
    const Size coded{side(), side()};
    bits.skip_exp_golombs(bits.flag() ? 4 : 0);  // The crop.
    bits.skip_exp_golombs(3);
    return coded;
}

Demands highest_demands(const ParameterSets& sets) {
    Demands highest;
    for (const UnitKind kind : {UnitKind::video_set, UnitKind::sequence_set}) {
        for (const std::string_view unit : sets.units(kind)) {
            const Demands own = demands_of(unit).value();
            highest.sub_layers = std::max(highest.sub_layers, own.sub_layers);
            highest.nested = highest.nested && own.nested;
            for (BitField Demands::* field : {&Demands::level, &Demands::buffering, &Demands::reordering}) {
                (highest.*field).value = std::max((highest.*field).value, (own.*field).value);
            }
        }
    }
    return highest;
}

std::string with_demands(std::string_view unit, const Demands& wanted) {
    const Demands own = demands_of(unit).value();
    return edited_parameter_set(
        unit, {own.level.changed_to(wanted.level.value), own.buffering.changed_to(wanted.buffering.value),
               own.reordering.changed_to(wanted.reordering.value)});
}

/// The highest profile and tier, with the flags that all have.
std::string common_profile(const ParameterSets& sets) {
    std::string common = '\0' + std::string(profile_bytes - 1, '\xFF');
    for (const std::string_view unit : sets.units(UnitKind::sequence_set)) {
        const std::string own = unescaped(unit).substr(3, profile_bytes);
        common[0] = static_cast<char>(((common[0] | own[0]) & 0x20) | std::max(common[0] & 0x1F, own[0] & 0x1F));
        for (std::size_t i = 1; i < profile_bytes; ++i) {
            common[i] = static_cast<char>(common[i] & own[i]);
        }
    }
    return common;
}

}  // namespace

const NalSyntax syntax{2, {16, 16, 64}, "hevc_metadata", kind_of, read_ids};

int type_of(std::string_view unit) {
    return byte_at(unit, 0) >> 1;
}

std::optional<Demands> demands_of(std::string_view unit) {
    const UnitKind kind = kind_of(unit);
    const std::string content = unescaped(unit);
    BitReader bits(content);
    bits.skip(unit_header_bits + (kind == UnitKind::video_set ? 12 : 4));
    Demands demands = read_profile(bits, kind);
    if (kind == UnitKind::sequence_set) {
        demands.coded = read_picture_format(bits);
    }
    bits.skip_exp_golombs(bits.flag() ? 3 * (demands.sub_layers - 1) : 0);
    demands.buffering = bits.exp_golomb_field();
    demands.reordering = bits.exp_golomb_field();
    bits.exp_golomb();
    if (kind == UnitKind::sequence_set) {
        demands.smallest_block = 8 << std::min(bits.exp_golomb(), 3U);
        demands.largest_block = demands.smallest_block << std::min(bits.exp_golomb(), 3U);
    }
    const bool plausible = demands.sub_layers < 8 && demands.buffering.value < 16 && demands.reordering.value < 16;
    return plausible && !bits.has_failed() ? std::optional(demands) : std::nullopt;
}

std::optional<NalHeader> read_hvcc(std::string_view hvcc) {
    constexpr std::size_t fixed_bytes = 23;
    if (hvcc.size() < fixed_bytes) {
        return std::nullopt;
    }
    NalHeader header{.length_bytes = (number_at(hvcc, fixed_bytes - 2, 1) & 3) + 1};
    int arrays = byte_at(hvcc, fixed_bytes - 1);
    for (hvcc.remove_prefix(fixed_bytes); arrays > 0; --arrays) {
        if (hvcc.size() < 3) {
            return std::nullopt;
        }
        const std::size_t count = number_at(hvcc, 1, 2);
        hvcc.remove_prefix(3);
        if (!take_units(hvcc, count, header.units)) {
            return std::nullopt;
        }
    }
    return header;
}

std::string hvcc_of(const ParameterSets& sets, const NalUnits& messages, const VideoFormat& format) {
    const Demands demands = highest_demands(sets);
    const auto depth = static_cast<char>(0xF8 | (format.frames.pixels.depth - 8));
    std::string hvcc = '\1' + common_profile(sets) + static_cast<char>(demands.level.value);
    // It makes no promise about parallel decoding or the frame rate, and lengths take four bytes.
    hvcc += {'\xF0', '\0',  '\xFC', static_cast<char>(0xFC | chroma_format_idc(format.subsampling)),
             depth,  depth, '\0',   '\0'};
    hvcc += static_cast<char>(demands.sub_layers << 3 | (demands.nested ? 4 : 0) | 3);
    hvcc += static_cast<char>(messages.empty() ? 3 : 4);
    for (const UnitKind kind : {UnitKind::video_set, UnitKind::sequence_set, UnitKind::picture_set}) {
        constexpr int complete = 0x80;
        const NalUnits units = sets.units(kind);
        hvcc += static_cast<char>(complete | type_of(units.front())) + number_bytes(units.size(), 2);
        for (const std::string_view unit : units) {
            append_unit(hvcc, kind == UnitKind::picture_set ? std::string(unit) : with_demands(unit, demands), 2);
        }
    }
    if (!messages.empty()) {
        hvcc += static_cast<char>(unit_type::prefix_sei) + number_bytes(messages.size(), 2);
    }
    for (const std::string_view unit : messages) {
        append_unit(hvcc, unit, 2);
    }
    return hvcc;
}

}  // namespace vidlang::ffmpeg::hevc
