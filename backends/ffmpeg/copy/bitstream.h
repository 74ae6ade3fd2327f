#pragma once

#include <memory>
#include <optional>

#include "backends/core/schedule/splicing.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// All that splicing must know of one codec. One object serves one output stream, whose sources it remembers.
class Bitstream {
public:
    struct PacketClass {
        bool keyframe = false;  ///< Nothing after it refers to anything before it.
        bool intact = false;    ///< It is well formed, and needs no parameters but those of its file's header.
    };

    virtual ~Bitstream() = default;

    /// Merges a source's header with those admitted so far. Gives the reason if it cannot, and else nothing.
    virtual std::string admit(const Source& source, std::string_view header) = 0;
    /// The source must have been admitted.
    virtual PacketClass classify(const Source& source, std::string_view packet) const = 0;

    /// What the encoder needs, so that its frames can stand between these copies.
    virtual OptionList seam_options(const std::vector<Copy>& copies) const = 0;
    /// The output's header. `encoded` is the encoder's own, or empty if no frame is encoded.
    virtual std::string merged_header(const std::vector<Copy>& copies, std::string_view encoded) const = 0;

    /// These two give a packet as the output holds it. A source's must be intact.
    virtual std::string copied_sample(std::string_view packet) const = 0;
    virtual std::string encoded_sample(std::string_view packet, bool starts_file) const = 0;
};

/// Null if frames encoded in this way cannot be spliced.
std::unique_ptr<Bitstream> bitstream_for(const Encoding& encoding, const VideoFormat& format);

}  // namespace vidlang::ffmpeg
