#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/schedule/splicing.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// What a file says about its stream's format.
struct StreamHead {
    std::string_view header;  ///< FFmpeg's extradata.
    std::string_view first_packet;
    std::uint32_t codec_tag = 0;
};

/// How to encode frames that can stand between copied ones.
struct SeamEncoder {
    OptionList options;
    std::string name;  ///< Empty for the codec's usual encoder.
};

/// Gives the packet that an encoder makes of one frame, or nothing if it is not there or does not start.
using TrialEncode = std::function<std::string(const SeamEncoder&)>;

/// All that splicing must know of one codec. One object serves one output stream, whose sources it remembers.
/// Headers and packets may hold any bytes at all.
class Bitstream {
public:
    virtual ~Bitstream() = default;

    virtual SpliceRules rules() const { return {}; }
    /// Merges a source's header with those admitted so far. Gives the reason if it cannot, and else nothing.
    virtual std::string admit(const Source& source, const StreamHead& head) = 0;
    /// All but the frame's start. The source must have been admitted.
    virtual CodedFrame classify(const Source& source, std::string_view packet) const = 0;

    /// Nothing if no encoder's frames can stand between these copies. `trial` is null if no frame is encoded.
    virtual std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& copies,
                                                    const TrialEncode& trial) const = 0;
    /// The output's header. `encoded` is the encoder's own, or empty if no frame is encoded.
    virtual std::string merged_header(const std::vector<Copy>& /*copies*/, std::string_view encoded) {
        return std::string(encoded);
    }

    /// These two give a packet as the output holds it, once the header is merged. A source's must be intact.
    /// With `after_seam`, it starts a copy that follows other frames.
    virtual std::string copied_sample(const Source& source, std::string_view packet, bool after_seam) const = 0;
    virtual std::string encoded_sample(std::string_view packet, bool /*starts_file*/) const {
        return std::string(packet);
    }
};

/// Null if frames encoded in this way cannot be spliced.
std::unique_ptr<Bitstream> bitstream_for(const Encoding& encoding, const VideoFormat& format);

inline constexpr const char* unusual_stream = "the source's profile or header is unusual";

}  // namespace vidlang::ffmpeg
