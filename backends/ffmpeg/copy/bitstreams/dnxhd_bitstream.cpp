// SMPTE ST 2019-1, section 7.

#include <algorithm>
#include <array>

#include "backends/ffmpeg/copy/bitstreams/bits.h"
#include "backends/ffmpeg/copy/bitstreams/codecs.h"

namespace vidlang::ffmpeg::dnxhd {
namespace {

/// A compression id, and what makes the encoder choose it. DNxHD's go by size and depth, and by a nominal bit rate.
struct Compression {
    std::uint32_t id;
    const char* profile;
    const char* bit_rate = "0";
};

constexpr std::array<Compression, 12> compressions{{
    {1270, "dnxhr_444"},
    {1271, "dnxhr_hqx"},
    {1272, "dnxhr_hq"},
    {1273, "dnxhr_sq"},
    {1274, "dnxhr_lb"},
    {1235, "dnxhd", "175M"},
    {1237, "dnxhd", "115M"},
    {1238, "dnxhd", "175M"},
    {1253, "dnxhd", "36M"},
    {1250, "dnxhd", "90M"},
    {1251, "dnxhd", "90M"},
    {1252, "dnxhd", "60M"},
}};

std::uint32_t compression_id(std::string_view packet) {
    return number_at(packet, 0x28, 4);
}

class DnxhdBitstream : public Bitstream {
public:
    explicit DnxhdBitstream(Size size) : size_(size) {}

    SpliceRules rules() const override { return {.shortest_copy = 1}; }

    std::string admit(const Source& /*source*/, const StreamHead& head) override {
        const auto* own = std::ranges::find(compressions, compression_id(head.first_packet), &Compression::id);
        if (own == compressions.end()) {
            return unusual_stream;
        }
        if (compression_ == nullptr) {
            compression_ = own;
        }
        return own == compression_ ? "" : "the source has another profile";
    }

    CodedFrame classify(const Source& /*source*/, std::string_view packet) const override {
        const auto side = [&](std::size_t at) { return static_cast<int>(number_at(packet, at, 2)); };
        const bool interlaced = (byte_at(packet, 5) & 2) != 0;
        // A frame is padded with zeros, and then ends in a signature or a checksum.
        const bool whole = packet.size() > number_at(packet, 0, 4) && number_at(packet, packet.size() - 4, 4) != 0;
        return {.keyframe = true,
                .intact = whole && !interlaced && compression_id(packet) == compression_->id &&
                          Size{side(0x1A), side(0x18)} == size_};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& /*copies*/,
                                            const TrialEncode& /*trial*/) const override {
        return SeamEncoder{{{"profile", compression_->profile}, {"b", compression_->bit_rate}}};
    }

    std::string copied_sample(const Source& /*source*/, std::string_view packet, bool /*after_seam*/) const override {
        return std::string(packet);
    }

private:
    Size size_;
    const Compression* compression_ = nullptr;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format) {
    return std::make_unique<DnxhdBitstream>(format.size);
}

}  // namespace vidlang::ffmpeg::dnxhd
