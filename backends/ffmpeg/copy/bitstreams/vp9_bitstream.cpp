// The VP9 bitstream specification, 6.2 and annex B.

#include "backends/ffmpeg/copy/bitstreams/bits.h"
#include "backends/ffmpeg/copy/bitstreams/codecs.h"

namespace vidlang::ffmpeg::vp9 {
namespace {

/// The frames of a superframe, or the packet itself. None if its index is wrong.
std::vector<std::string_view> frames_in(std::string_view packet) {
    const int marker = byte_at(packet, packet.size() - 1);
    const std::size_t width = (marker >> 3 & 3) + 1;
    const std::size_t count = (marker & 7) + 1;
    const std::size_t index_bytes = 2 + width * count;
    if ((marker & 0xE0) != 0xC0 || packet.size() < index_bytes ||
        byte_at(packet, packet.size() - index_bytes) != marker) {
        return {packet};
    }
    const std::string_view sizes = packet.substr(packet.size() - index_bytes + 1);
    packet.remove_suffix(index_bytes);
    std::vector<std::string_view> frames;
    for (std::size_t frame = 0; frame < count; ++frame) {
        std::size_t size = 0;
        for (std::size_t byte = width; byte-- > 0;) {
            size = size << 8 | number_at(sizes, frame * width + byte, 1);
        }
        if (size > packet.size()) {
            return {};
        }
        frames.push_back(packet.substr(0, size));
        packet.remove_prefix(size);
    }
    return frames;
}

struct FrameHeader {
    bool key = false;
    bool shown = true;
    std::uint32_t profile = 0;
    BitField colour_space;     ///< Of a keyframe.
    std::optional<Size> size;  ///< Where it states one.
};

Size read_size(BitReader& bits) {
    return {static_cast<int>(bits.take(16)) + 1, static_cast<int>(bits.take(16)) + 1};
}

/// False if the frame is malformed, or R'G'B'.
bool read_keyframe(BitReader& bits, FrameHeader& header) {
    constexpr std::uint32_t sync_code = 0x498342;
    constexpr std::uint32_t rgb = 7;
    const bool in_sync = bits.take(24) == sync_code;
    bits.skip(header.profile >= 2 ? 1 : 0);  // ten_or_twelve_bit
    header.colour_space = bits.field(3);
    bits.skip(header.profile % 2 == 1 ? 4 : 1);  // The range, and in odd profiles the subsampling.
    header.size = read_size(bits);
    return in_sync && header.colour_space.value != rgb;
}

void read_inter_frame(BitReader& bits, FrameHeader& header, bool error_resilient) {
    if (const bool intra_only = !header.shown && bits.flag(); intra_only) {
        return;
    }
    bits.skip((error_resilient ? 0 : 2) + 8 + 3 * 4);  // What it resets, replaces and refers to.
    // Each flag says that it has the size of one of its references.
    if (bits.take(1) == 0 && bits.take(1) == 0 && bits.take(1) == 0) {
        header.size = read_size(bits);
    }
}

std::optional<FrameHeader> header_of(std::string_view frame) {
    BitReader bits(frame);
    FrameHeader header;
    bool sound = bits.take(2) == 2;
    header.profile = bits.take(1);
    header.profile += 2 * bits.take(1);
    bits.skip(header.profile == 3 ? 1 : 0);
    if (const bool shows_earlier_frame = bits.flag(); !shows_earlier_frame) {
        header.key = !bits.flag();
        header.shown = bits.flag();
        const bool error_resilient = bits.flag();
        if (header.key) {
            sound = read_keyframe(bits, header) && sound;
        } else {
            read_inter_frame(bits, header, error_resilient);
        }
    }
    return sound && !bits.has_failed() && !ends_in_zeros(frame) ? std::optional(header) : std::nullopt;
}

std::uint32_t colour_space_of(ColourMatrix matrix) {
    switch (matrix) {
        case ColourMatrix::bt470bg:
            return 1;
        case ColourMatrix::bt709:
            return 2;
        case ColourMatrix::bt601:
            return 3;
        case ColourMatrix::bt2020:
            return 5;
        case ColourMatrix::rgb:
            break;
    }
    return 0;
}

/// There is no header to merge: each keyframe states all that the frames after it need.
class Vp9Bitstream : public Bitstream {
public:
    explicit Vp9Bitstream(const VideoFormat& format)
        : size_(format.size),
          profile_((format.frames.pixels.depth > 8 ? 2 : 0) + (format.subsampling == Subsampling::yuv420 ? 0 : 1)),
          colour_space_(colour_space_of(format.frames.colour.matrix)) {}

    std::string admit(const Source& /*source*/, const StreamHead& /*head*/) override { return ""; }

    CodedFrame classify(const Source& /*source*/, std::string_view packet) const override {
        const std::vector<std::string_view> frames = frames_in(packet);
        int shown = 0;
        for (const std::string_view frame : frames) {
            const std::optional<FrameHeader> header = header_of(frame);
            if (!header || header->profile != profile_ || header->size.value_or(size_) != size_) {
                return {.intact = false};
            }
            shown += header->shown ? 1 : 0;
        }
        return {.keyframe = shown == 1 && header_of(frames[0])->key, .intact = shown == 1};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& /*copies*/,
                                            const TrialEncode& /*trial*/) const override {
        return SeamEncoder{};
    }

    /// Keyframes get the output's matrix, which an untagged source leaves open.
    std::string copied_sample(const Source& /*source*/, std::string_view packet, bool /*after_seam*/) const override {
        constexpr std::size_t header_bytes = 6;
        std::string sample(packet);
        if (const FrameHeader header = header_of(frames_in(packet).at(0)).value(); header.key) {
            sample.replace(0, header_bytes,
                           edited(packet.substr(0, header_bytes), {header.colour_space.changed_to(colour_space_)}));
        }
        return sample;
    }

private:
    Size size_;
    std::uint32_t profile_;
    std::uint32_t colour_space_;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format) {
    return std::make_unique<Vp9Bitstream>(format);
}

}  // namespace vidlang::ffmpeg::vp9
