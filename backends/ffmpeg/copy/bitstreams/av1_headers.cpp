#include "backends/ffmpeg/copy/bitstreams/av1_headers.h"

namespace vidlang::ffmpeg::av1 {
namespace {

/// Reads the little-endian base-128 number at `at`, and moves past it.
std::size_t take_leb128(std::string_view bytes, std::size_t& at) {
    std::size_t value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
        const std::size_t byte = number_at(bytes, at++, 1);
        value |= (byte & 0x7F) << shift;
        if (byte < 0x80) {
            break;
        }
    }
    return value;
}

class SequenceReader {
public:
    explicit SequenceReader(std::string_view payload) : bits_(payload) { header_.payload = payload; }

    std::optional<SequenceHeader> read() && {
        const std::uint32_t profile = other(3);
        if (const bool still = bits_.take(2) != 0; still || !skip_operating_point()) {
            return std::nullopt;
        }
        const int width_bits = static_cast<int>(bits_.take(4)) + 1;
        const int height_bits = static_cast<int>(bits_.take(4)) + 1;
        header_.tools.size = {static_cast<int>(bits_.take(width_bits)) + 1,
                              static_cast<int>(bits_.take(height_bits)) + 1};
        read_tools();
        const bool usual_colour = read_colour(profile);
        other(1);  // film_grain_params_present
        return usual_colour && bits_.flag() && !bits_.has_failed() ? std::optional(std::move(header_)) : std::nullopt;
    }

private:
    std::uint32_t other(int count) { return header_.tools.others.emplace_back(bits_.take(count)); }

    /// False if there are several, or a decoder model, which adds to every frame's header.
    bool skip_operating_point() {
        if (const bool has_timing = bits_.flag(); has_timing) {
            bits_.skip(64);
            bits_.skip_exp_golombs(bits_.take(1));
            if (bits_.flag()) {
                return false;
            }
        }
        const bool has_delay = bits_.flag();
        const bool layered = bits_.take(5 + 12) != 0;
        bits_.skip(bits_.take(5) > 7 ? 1 : 0);  // The level, and its tier.
        bits_.skip(has_delay && bits_.flag() ? 4 : 0);
        return !layered;
    }

    void read_tools() {
        CodingTools& tools = header_.tools;
        other(other(1) == 1 ? 7 : 0);  // Frame ids.
        for (bool* flag : {&tools.large_superblocks, &tools.filter_intra, &tools.intra_edge_filter, &tools.inter_intra,
                           &tools.masked_compound, &tools.warped_motion}) {
            *flag = bits_.flag();
        }
        other(1);  // enable_dual_filter
        const bool order_hints = other(1) == 1;
        other(order_hints ? 1 : 0);  // enable_jnt_comp
        tools.reference_motion_vectors = order_hints && bits_.flag();
        // Each frame chooses whether to use these two, or else a second bit does.
        if (const bool screen_content = other(1) == 1 || other(1) == 1; screen_content) {
            other(other(1) == 1 ? 0 : 1);  // Whole-pixel motion.
        }
        other(order_hints ? 3 : 0);
        other(1);  // enable_superres
        tools.cdef = bits_.flag();
        tools.restoration = bits_.flag();
    }

    /// False for grey, R'G'B' and 12 bits.
    bool read_colour(std::uint32_t profile) {
        const bool twelve_bits = other(1) == 1 && profile == 2 && bits_.flag();
        const bool grey = profile != 1 && bits_.flag();
        const std::size_t at = bits_.position();
        const bool rgb = bits_.flag() && (bits_.take(24) & 0xFF) == 0;
        header_.colour = {at, bits_.position() - at};
        other(1);                          // The range.
        bits_.skip(profile == 0 ? 2 : 0);  // chroma_sample_position
        other(1);                          // separate_uv_delta_q
        return !twelve_bits && !grey && !rgb;
    }

    BitReader bits_;
    SequenceHeader header_;
};

}  // namespace

std::optional<std::vector<Obu>> split_obus(std::string_view packet) {
    std::vector<Obu> obus;
    while (!packet.empty()) {
        const int head = byte_at(packet, 0);
        std::size_t at = (head & 4) != 0 ? 2 : 1;
        // A packet's last OBU need not state its size.
        const std::size_t size = (head & 2) != 0 ? take_leb128(packet, at) : packet.size() - at;
        if ((head & 0x81) != 0 || at > packet.size() || size > packet.size() - at) {
            return std::nullopt;
        }
        obus.push_back({static_cast<ObuType>(head >> 3), packet.substr(0, at + size), packet.substr(at, size)});
        packet.remove_prefix(at + size);
    }
    return obus;
}

std::string SequenceHeader::obu(const ColourSpace& tags) const {
    BitEdit edit = colour;
    edit.length = 25;
    edit.value = 1U << 24 | static_cast<unsigned>(tags.primaries) << 16 | static_cast<unsigned>(tags.transfer) << 8 |
                 static_cast<unsigned>(tags.matrix);
    const std::string content = edited(payload, {edit});
    return std::string{'\x0A', static_cast<char>(content.size())} + content;
}

std::optional<SequenceHeader> parse_sequence_header(std::string_view payload) {
    // Far more than one takes, and little enough for its size to fit one byte.
    constexpr std::size_t largest = 100;
    return payload.size() > largest ? std::nullopt : SequenceReader(payload).read();
}

std::optional<SequenceHeader> sequence_header_in(std::string_view packet) {
    for (const Obu& obu : split_obus(packet).value_or(std::vector<Obu>())) {
        if (obu.type == ObuType::sequence_header) {
            return parse_sequence_header(obu.payload);
        }
    }
    return std::nullopt;
}

}  // namespace vidlang::ffmpeg::av1
