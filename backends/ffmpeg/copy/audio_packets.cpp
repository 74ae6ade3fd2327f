#include "backends/ffmpeg/copy/audio_packets.h"

#include <array>
#include <cstddef>

namespace vidlang::ffmpeg {
namespace {

unsigned byte_at(std::string_view bytes, std::size_t at) {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

/// A block ends with an element of three set bits, after which at most the rest of a byte is zero.
std::optional<AudioPacket> raw_aac_packet(std::string_view bytes) {
    const bool ends = bytes.size() >= 2 && bytes.back() != '\0';
    return ends ? std::optional(AudioPacket{1024, bytes}) : std::nullopt;
}

std::optional<AudioPacket> adts_packet(std::string_view bytes) {
    const auto at = [&](std::size_t index) { return byte_at(bytes, index); };
    const std::size_t header = (at(1) & 1) != 0 ? 7 : 9;
    const std::size_t length = (at(3) & 3) << 11 | at(4) << 3 | at(5) >> 5;
    const unsigned object_type = (at(2) >> 6) + 1;
    const unsigned rate_index = at(2) >> 2 & 15;
    const unsigned layout = (at(2) & 1) << 2 | at(3) >> 6;
    // Layout 0 is described inside the audio, and a frame may hold several blocks.
    if (at(0) != 0xff || (at(1) & 0xf6) != 0xf0 || length != bytes.size() || length <= header || layout == 0 ||
        (at(6) & 3) != 0) {
        return std::nullopt;
    }
    std::optional<AudioPacket> packet = raw_aac_packet(bytes.substr(header));
    if (packet) {
        const unsigned config = object_type << 11 | rate_index << 7 | layout << 3;
        packet->settings = {static_cast<char>(config >> 8), static_cast<char>(config)};
    }
    return packet;
}

std::optional<AudioPacket> ac3_packet(std::string_view bytes) {
    constexpr unsigned latest_version = 8;
    if (!bytes.starts_with("\x0b\x77") || bytes.size() < 8 || byte_at(bytes, 5) >> 3 > latest_version) {
        return std::nullopt;
    }
    // The sample rate, the bit rate and the speakers, which an MP4 states once.
    return AudioPacket{1536, bytes, {static_cast<char>(bytes[4] & 0xfe), static_cast<char>(bytes[6] & 0xe0)}};
}

/// The first byte gives the length of each frame, and how many there are.
std::optional<AudioPacket> opus_packet(std::string_view bytes) {
    constexpr std::array speech{480, 960, 1920, 2880};
    const unsigned config = byte_at(bytes, 0) >> 3;
    int frame = 120 << (config & 3);
    if (config < 16) {
        frame = speech.at(config & (config < 12 ? 3 : 1));
    }
    const std::array<unsigned, 4> counts{1, 2, 2, byte_at(bytes, 1) & 63};
    const int samples = frame * static_cast<int>(counts.at(byte_at(bytes, 0) & 3));
    return bytes.empty() || samples == 0 ? std::nullopt : std::optional(AudioPacket{samples, bytes});
}

}  // namespace

std::optional<AudioPacket> parse_audio_packet(std::string_view codec, std::string_view bytes, bool adts) {
    if (codec == "aac") {
        return adts ? adts_packet(bytes) : raw_aac_packet(bytes);
    }
    if (codec == "ac3") {
        return ac3_packet(bytes);
    }
    return codec == "opus" ? opus_packet(bytes) : std::nullopt;
}

}  // namespace vidlang::ffmpeg
