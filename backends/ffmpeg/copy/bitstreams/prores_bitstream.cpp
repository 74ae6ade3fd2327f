// SMPTE RDD 36, section 5.

#include <algorithm>
#include <array>

#include "backends/ffmpeg/copy/bitstreams/bits.h"
#include "backends/ffmpeg/copy/bitstreams/codecs.h"

namespace vidlang::ffmpeg::prores {
namespace {

/// In the order of the encoder's numbers for them: Proxy, LT, Standard, HQ, 4444 and 4444 XQ.
constexpr std::array<std::uint32_t, 6> profile_tags{MKTAG('a', 'p', 'c', 'o'), MKTAG('a', 'p', 'c', 's'),
                                                    MKTAG('a', 'p', 'c', 'n'), MKTAG('a', 'p', 'c', 'h'),
                                                    MKTAG('a', 'p', '4', 'h'), MKTAG('a', 'p', '4', 'x')};
constexpr std::size_t hq = 3;
constexpr std::size_t first_444 = 4;

constexpr std::size_t header_at = 8;
constexpr std::size_t colour_at = header_at + 14;
constexpr std::size_t shortest_header = 20;

class ProresBitstream : public Bitstream {
public:
    ProresBitstream(const Encoding& encoding, const VideoFormat& format)
        : format_(format), full_chroma_(format.subsampling == Subsampling::yuv444) {
        if (!encoding.follows_source) {
            profile_ = full_chroma_ ? first_444 : hq;
        }
    }

    SpliceRules rules() const override { return {.shortest_copy = 1}; }

    std::string admit(const Source& /*source*/, const StreamHead& head) override {
        const auto own =
            static_cast<std::size_t>(std::ranges::find(profile_tags, head.codec_tag) - profile_tags.begin());
        if (own == profile_tags.size() || (own >= first_444) != full_chroma_) {
            return unusual_stream;
        }
        profile_ = profile_.value_or(own);
        return own == profile_ ? "" : "the source has another profile";
    }

    CodedFrame classify(const Source& /*source*/, std::string_view packet) const override {
        const auto field = [&](std::size_t at, std::size_t width) { return number_at(packet, header_at + at, width); };
        const std::size_t picture_at = header_at + field(0, 2);
        const std::size_t picture_bytes = number_at(packet, picture_at + 1, 4);
        const bool whole = field(0, 2) >= shortest_header && picture_bytes > 0 &&
                           picture_at + picture_bytes <= packet.size() && packet.substr(4, 4) == "icpf";
        // The subsampling, with no interlacing.
        const bool fits = (field(12, 1) & 0xCC) == (full_chroma_ ? 0xC0U : 0x80U) &&
                          Size{static_cast<int>(field(8, 2)), static_cast<int>(field(10, 2))} == format_.size;
        return {.keyframe = true, .intact = whole && fits && !ends_in_zeros(packet.substr(picture_at, picture_bytes))};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& /*copies*/,
                                            const TrialEncode& /*trial*/) const override {
        return SeamEncoder{{{"profile", std::to_string(profile_.value())}}};
    }

    /// Each frame states its own colour.
    std::string copied_sample(const Source& /*source*/, std::string_view packet, bool /*after_seam*/) const override {
        const ColourSpace& colour = format_.frames.colour;
        return std::string(packet).replace(colour_at, 3,
                                           {static_cast<char>(colour.primaries), static_cast<char>(colour.transfer),
                                            static_cast<char>(colour.matrix)});
    }

private:
    VideoFormat format_;
    bool full_chroma_;
    std::optional<std::size_t> profile_;  ///< Into `profile_tags`.
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format) {
    return std::make_unique<ProresBitstream>(encoding, format);
}

}  // namespace vidlang::ffmpeg::prores
