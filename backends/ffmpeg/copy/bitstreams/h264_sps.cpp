#include "backends/ffmpeg/copy/bitstreams/h264_sps.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "backends/ffmpeg/copy/bitstreams/nal_units.h"

namespace vidlang::ffmpeg::h264 {
namespace {

/// A list holds signed steps, and ends early where they reach 0.
void skip_scaling_list(BitReader& bits, int length) {
    for (std::uint8_t scale = 8; length > 0 && scale != 0; --length) {
        const std::uint32_t code = bits.exp_golomb();
        scale = static_cast<std::uint8_t>(code % 2 == 1 ? scale + (code + 1) / 2 : scale - code / 2);
    }
}

void skip_sample_format(BitReader& bits) {
    const bool full_chroma = bits.exp_golomb() == 3;
    bits.take(full_chroma ? 1 : 0);  // separate_colour_plane_flag
    bits.skip_exp_golombs(2);        // The depths.
    bits.flag();                     // qpprime_y_zero_transform_bypass_flag
    if (bits.flag()) {
        for (int list = 0; list < (full_chroma ? 12 : 8); ++list) {
            if (bits.flag()) {
                skip_scaling_list(bits, list < 6 ? 16 : 64);
            }
        }
    }
}

void skip_picture_order(BitReader& bits) {
    const std::uint32_t type = bits.exp_golomb();
    if (type == 0) {
        bits.exp_golomb();
    } else if (type == 1) {
        bits.flag();
        bits.skip_exp_golombs(2);
        bits.skip_exp_golombs(bits.exp_golomb());
    }
}

void skip_frame_layout(BitReader& bits) {
    bits.flag();               // gaps_in_frame_num_value_allowed_flag
    bits.skip_exp_golombs(2);  // The size.
    const bool frames_only = bits.flag();
    bits.take(frames_only ? 1 : 2);              // mb_adaptive_frame_field_flag and direct_8x8_inference_flag
    bits.skip_exp_golombs(bits.flag() ? 4 : 0);  // The crop.
}

}  // namespace

std::optional<Sps> parse_sps(std::string_view unit) {
    const std::string content = unescaped(unit);
    BitReader bits(content);
    bits.take(8);  // The unit's header.
    Sps sps{.profile = static_cast<int>(bits.take(8)), .constrained = (bits.take(8) & 0x40) != 0};
    bits.take(8);       // level_idc
    bits.exp_golomb();  // seq_parameter_set_id
    if (sps.profile >= Sps::high) {
        skip_sample_format(bits);
    }
    bits.exp_golomb();  // log2_max_frame_num_minus4
    skip_picture_order(bits);
    sps.references = static_cast<int>(std::clamp(bits.exp_golomb(), 1U, 255U));
    skip_frame_layout(bits);
    const bool has_vui = bits.flag();
    if (has_vui && bits.flag()) {
        constexpr std::uint32_t extended = 255;
        const std::uint32_t shape = bits.take(8);
        const std::uint32_t width = shape == extended ? bits.take(16) : 0;
        const std::uint32_t height = shape == extended ? bits.take(16) : 0;
        sps.square_pixels = shape <= 1 || (shape == extended && (width == height || width == 0 || height == 0));
    }
    return bits.has_failed() ? std::nullopt : std::optional(sps);
}

}  // namespace vidlang::ffmpeg::h264
