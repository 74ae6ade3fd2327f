#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/base/geometry.h"
#include "backends/core/pixels/colour_space.h"
#include "backends/ffmpeg/copy/bitstreams/bits.h"

/// As much of AV1 as splicing needs (its specification's 5.3 and 5.5).
namespace vidlang::ffmpeg::av1 {

enum class ObuType { sequence_header = 1, temporal_delimiter = 2, frame_header = 3, frame = 6, padding = 15 };

struct Obu {
    ObuType type;
    std::string_view whole;
    std::string_view payload;
};

/// Nothing if the packet is malformed.
std::optional<std::vector<Obu>> split_obus(std::string_view packet);

/// All in a sequence header that decides how frames are read. Frames can stand under any header with equal tools.
struct CodingTools {
    Size size;
    bool large_superblocks = false;
    bool filter_intra = false;
    bool intra_edge_filter = false;
    bool inter_intra = false;
    bool masked_compound = false;
    bool warped_motion = false;
    bool reference_motion_vectors = false;
    bool cdef = false;
    bool restoration = false;
    std::vector<std::uint32_t> others;  ///< Those that no encoder's options reach, in the header's order.

    friend bool operator==(const CodingTools&, const CodingTools&) = default;
};

struct SequenceHeader {
    CodingTools tools;
    std::string payload;
    BitEdit colour;  ///< Where its primaries, transfer and matrix lie, or would.

    /// The whole OBU, stating that colour.
    std::string obu(const ColourSpace& tags) const;
};

/// Nothing if it is malformed, or has layers, a decoder model or R'G'B'.
std::optional<SequenceHeader> parse_sequence_header(std::string_view payload);
/// The same for the first one in a packet.
std::optional<SequenceHeader> sequence_header_in(std::string_view packet);

}  // namespace vidlang::ffmpeg::av1
