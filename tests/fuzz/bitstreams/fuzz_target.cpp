#include <array>
#include <cstdint>
#include <cstdlib>

#include "backends/ffmpeg/copy/bitstreams/bits.h"
#include "backends/ffmpeg/copy/bitstreams/bitstream.h"

namespace vidlang::ffmpeg {
namespace {

constexpr std::array fuzzed_codecs{VideoCodec::h264, VideoCodec::hevc,   VideoCodec::vp9,
                                   VideoCodec::av1,  VideoCodec::prores, VideoCodec::dnxhd};

/// An input is a byte that chooses the codec, and then two sources, each a header and two packets, with this between.
constexpr std::string_view separator = "NEXT";

std::string_view take_part(std::string_view& bytes) {
    const std::string_view part = bytes.substr(0, bytes.find(separator));
    bytes.remove_prefix(std::min(part.size() + separator.size(), bytes.size()));
    return part;
}

struct FuzzedSource {
    SourcePtr source = std::make_shared<const Source>();
    std::array<std::string_view, 2> packets;
};

/// A damaged stream must be refused or called damaged, so whatever this throws is a bug. And what is copied must read
/// back as the same kind of frame.
void exercise(std::string_view bytes) {
    const Encoding encoding{.video = fuzzed_codecs.at(number_at(take_part(bytes), 0, 1) % fuzzed_codecs.size()),
                            .follows_source = true};
    const VideoFormat format{.size = {256, 128}};
    const std::unique_ptr<Bitstream> bitstream = bitstream_for(encoding, format);
    constexpr std::uint32_t tag = MKTAG('a', 'p', 'c', 'n');
    std::vector<FuzzedSource> admitted;
    std::vector<Copy> copies;
    for (int count = 0; count < 2; ++count) {
        const std::string_view header = take_part(bytes);
        const FuzzedSource next{.packets = {take_part(bytes), take_part(bytes)}};
        if (bitstream->admit(*next.source, {header, next.packets[0], tag}).empty()) {
            admitted.push_back(next);
            copies.push_back({.source = next.source});
        }
    }
    if (copies.empty()) {
        return;
    }
    bitstream->seam_encoder(copies, [&](const SeamEncoder&) { return std::string(admitted.back().packets[0]); });
    const std::string header = bitstream->merged_header(copies, "");
    for (const FuzzedSource& input : admitted) {
        for (const std::string_view packet : input.packets) {
            const CodedFrame frame = bitstream->classify(*input.source, packet);
            if (!frame.intact) {
                continue;
            }
            const std::string sample = bitstream->copied_sample(*input.source, packet, frame.keyframe);
            const std::unique_ptr<Bitstream> reader = bitstream_for(encoding, format);
            if (reader->admit(*input.source, {header, sample, tag}).empty() &&
                !reader->classify(*input.source, sample).keyframe && frame.keyframe) {
                std::abort();
            }
        }
    }
}

}  // namespace
}  // namespace vidlang::ffmpeg

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    vidlang::ffmpeg::quieten();
    vidlang::ffmpeg::exercise(vidlang::ffmpeg::bytes_of(data, size));
    return 0;
}
