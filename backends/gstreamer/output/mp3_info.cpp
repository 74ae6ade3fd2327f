#include "backends/gstreamer/output/mp3_info.h"

#include <array>

#include "backends/core/containers/mp4_boxes.h"

namespace vidlang::gst {
namespace {

constexpr int lame_delay = 576;
/// The header, the longest side information, and the fields of the two tags.
constexpr int info_frame_bytes = 4 + 32 + 16 + 36;

/// The four bytes that start a Layer III frame.
struct FrameHeader {
    std::uint64_t bits;

    bool is_valid() const { return bits >> 21 == 0x7ff && bitrate_index() % 15 != 0 && (bits >> 10 & 3) != 3; }
    bool is_mpeg1() const { return (bits >> 19 & 3) == 3; }
    std::size_t bitrate_index() const { return bits >> 12 & 15; }
    int samples() const { return is_mpeg1() ? 1152 : 576; }
    int side_bytes() const {
        const bool mono = (bits >> 6 & 3) == 3;
        return is_mpeg1() ? (mono ? 17 : 32) : (mono ? 9 : 17);
    }
    int bytes() const {
        constexpr std::array mpeg1{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
        constexpr std::array mpeg2{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
        constexpr std::array rates{44'100, 48'000, 32'000};
        constexpr std::array divisors{4, 4, 2, 1};
        const int rate = rates.at(bits >> 10 & 3) / divisors.at(bits >> 19 & 3);
        return samples() * 125 * (is_mpeg1() ? mpeg1 : mpeg2).at(bitrate_index()) / rate +
               static_cast<int>(bits >> 9 & 1);
    }
};

std::uint64_t crc16(std::string_view bytes) {
    std::uint64_t crc = 0;
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xa001 : 0);
        }
    }
    return crc;
}

std::string big_endian(std::uint64_t value, int bytes) {
    return FileField{0, bytes}.encoded(value);
}

Buffer blank_frame_like(GstBuffer* first) {
    std::uint32_t start = 0;
    gst_buffer_extract(first, 0, &start, sizeof(start));
    FrameHeader header{GUINT32_FROM_BE(start)};
    require(header.is_valid(), "encode MP3");
    while (header.bytes() < info_frame_bytes) {
        header.bits += 1 << 12;
    }
    std::string bytes = big_endian(header.bits, 4);
    bytes.resize(header.bytes());
    return Buffer(gst_buffer_new_memdup(bytes.data(), bytes.size()));
}

}  // namespace

void reserve_info_frame(Pipeline& pipeline, GstElement* encoder) {
    pipeline.probe(encoder, "src", GST_PAD_PROBE_TYPE_BUFFER, [](GstPad*, GstPadProbeInfo* info) {
        GstBuffer* first = GST_PAD_PROBE_INFO_BUFFER(info);
        info->data = gst_buffer_append(blank_frame_like(first).release(), first);
        return GST_PAD_PROBE_REMOVE;
    });
}

void write_info_frame(std::iostream& file, std::int64_t samples) {
    const FrameHeader header{FileField{0}.read(file)};
    require(header.is_valid(), "write an MP3 file");
    std::int64_t frames = 0;
    std::int64_t size = header.bytes();
    for (FrameHeader next{}; (next = {FileField{size}.read(file)}).is_valid(); ++frames) {
        size += next.bytes();
    }
    const std::int64_t padding = std::clamp<std::int64_t>(frames * header.samples() - lame_delay - samples, 0, 0xfff);
    constexpr int has_frames_and_size = 3;
    std::string frame = big_endian(header.bits, 4) + std::string(header.side_bytes(), '\0');
    frame += "Info" + big_endian(has_frames_and_size, 4) + big_endian(frames, 4) + big_endian(size, 4);
    // The zeros stand for the encoder's settings, the replay gain and the checksum of the audio, all unknown.
    frame += "LAME3.100" + std::string(12, '\0') + big_endian(lame_delay << 12 | padding, 3);
    frame += std::string(4, '\0') + big_endian(size, 4) + std::string(2, '\0');
    frame += big_endian(crc16(frame), 2);
    file.clear();
    file.seekp(0) << frame;
}

}  // namespace vidlang::gst
