#pragma once

#include <cstdint>
#include <optional>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/copy/bitstreams/nal_track.h"

/// As much of HEVC's headers as splicing needs (ITU-T H.265 7.3, and ISO/IEC 14496-15 8.3).
namespace vidlang::ffmpeg::hevc {

/// The types of NAL units. Those between these are of the same class as the one before.
namespace unit_type {
inline constexpr int first_leading = 6;
inline constexpr int last_leading = 9;
inline constexpr int bla_with_leading = 16;
inline constexpr int bla_without_leading = 18;
inline constexpr int cra = 21;
inline constexpr int vps = 32;
inline constexpr int pps = 34;
inline constexpr int end_of_sequence = 36;
inline constexpr int end_of_stream = 37;
inline constexpr int prefix_sei = 39;
inline constexpr int suffix_sei = 40;
}  // namespace unit_type

int type_of(std::string_view unit);

/// Dolby Vision's units and those of further layers are of the kind `other`.
extern const NalSyntax syntax;

/// What a VPS or an SPS asks of a decoder.
struct Demands {
    int profile = 0;  ///< With its space and without its tier, so that 1 is Main.
    int sub_layers = 1;
    bool nested = true;
    Size coded;  ///< These three are of an SPS alone. This is the size before cropping.
    int smallest_block = 8;
    int largest_block = 64;
    BitField level;
    BitField buffering;  ///< These two are of the highest sub-layer.
    BitField reordering;
};

/// Nothing if the unit is malformed.
std::optional<Demands> demands_of(std::string_view unit);

std::optional<NalHeader> read_hvcc(std::string_view hvcc);
/// Lists the SEI units, and every set. Each VPS and SPS, which must be well formed, gets the highest demands of all:
/// where they change, a decoder may drop the frames that it holds back.
std::string hvcc_of(const ParameterSets& sets, const NalUnits& messages, const VideoFormat& format);

}  // namespace vidlang::ffmpeg::hevc
