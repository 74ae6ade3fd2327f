#include "backends/ffmpeg/probe/audio_changes.h"

#include <array>
#include <fstream>
#include <numeric>

#include "backends/ffmpeg/decode/audio_decoder.h"

namespace vidlang::ffmpeg {
namespace {

/// How many whole streams an Ogg file holds one after another. Each opens with a run of pages that are marked so.
int ogg_links(const std::filesystem::path& path) {
    constexpr int first_page_flag = 2;
    std::ifstream file(path, std::ios::binary);
    std::array<char, 27> header{};
    std::array<char, 255> sizes{};
    int links = 0;
    bool opening = false;
    while (file.read(header.data(), header.size()) && std::string_view(header.data(), 4) == "OggS") {
        const bool first_page = (header[5] & first_page_flag) != 0;
        links += first_page && !opening ? 1 : 0;
        opening = first_page;
        const int segments = static_cast<unsigned char>(header.back());
        file.read(sizes.data(), segments);
        file.ignore(std::accumulate(sizes.begin(), sizes.begin() + segments, 0,
                                    [](int sum, char size) { return sum + static_cast<unsigned char>(size); }));
    }
    return std::max(links, 1);
}

/// The bits of a frame's header that state its rate. Nothing if the packet starts with no header.
std::optional<int> rate_code(const AVPacket& packet, const std::string& container) {
    if (packet.size < 5) {
        return std::nullopt;
    }
    const std::uint8_t* header = packet.data;
    if (container.ends_with("ac3")) {
        return header[0] == 0x0b && header[1] == 0x77 ? std::optional(header[4] & 0xc0) : std::nullopt;
    }
    if (header[0] != 0xff || header[1] < 0xe0) {
        return std::nullopt;
    }
    return container == "aac" ? header[2] & 0x3c : (header[1] & 0x18) << 8 | (header[2] & 0x0c);
}

bool changes_rate(const Source& source) {
    if (source.container != "aac" && source.container != "mp3" && !source.container.ends_with("ac3")) {
        return false;
    }
    Demuxer input(source);
    std::optional<int> first;
    while (const Packet packet = input.read()) {
        const std::optional<int> code =
            packet->stream_index == source.audio_streams[0].index ? rate_code(*packet, source.container) : std::nullopt;
        first = first ? first : code;
        if (code && code != first) {
            return true;
        }
    }
    return false;
}

}  // namespace

void measure_changing_audio(Source& source) {
    if (source.video || source.audio_streams.size() != 1) {
        return;
    }
    AudioStream& audio = source.audio_streams[0];
    audio.links = source.container == "ogg" ? ogg_links(source.path) : 1;
    if (audio.links > 1 || changes_rate(source)) {
        audio.counted = true;
        const ReadingHooks hooks;
        audio.end = AudioDecoder(std::make_shared<const Source>(source), 0, hooks).decode_to_end();
    }
}

}  // namespace vidlang::ffmpeg
