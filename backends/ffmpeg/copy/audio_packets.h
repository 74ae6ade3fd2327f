#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vidlang::ffmpeg {

/// What one compressed audio packet says about itself.
struct AudioPacket {
    int samples = 0;
    std::string_view payload;  ///< Without an ADTS header.
    /// The settings that it states, which a copied run must keep. For ADTS they are an `AudioSpecificConfig`.
    std::string settings;
};

/// Takes a packet of AAC, AC-3 or Opus. Nothing if it is malformed, or cannot be moved to another container.
std::optional<AudioPacket> parse_audio_packet(std::string_view codec, std::string_view bytes, bool adts);

}  // namespace vidlang::ffmpeg
