#include "backends/gstreamer/output/colour_tags.h"

#include <bitset>

namespace vidlang::gst {
namespace {

std::array<std::uint8_t, 3> colour_codes(const ColourSpace& colour) {
    return {static_cast<std::uint8_t>(colour.primaries), static_cast<std::uint8_t>(colour.transfer),
            static_cast<std::uint8_t>(colour.matrix)};
}

void tag_av1_packet(GstBuffer* packet, const ColourSpace& colour) {
    // A keyframe starts with an empty temporal delimiter, and then the type and the size of the sequence header.
    const std::string lead("\x12\x00\x0a", 3);
    if (gst_buffer_memcmp(packet, 0, lead.data(), lead.size()) != 0) {
        return;
    }
    std::string bytes(gst_buffer_get_size(packet), '\0');
    gst_buffer_extract(packet, 0, bytes.data(), bytes.size());
    const std::size_t size = static_cast<unsigned char>(bytes.at(lead.size()));
    const std::string header = described_sequence_header(bytes.substr(lead.size() + 1, size), colour);
    bytes.replace(lead.size(), 1 + size, static_cast<char>(header.size()) + header);
    const Buffer described(gst_buffer_new_memdup(bytes.data(), bytes.size()));
    gst_buffer_replace_all_memory(packet, gst_buffer_get_all_memory(described.get()));
}

void tag_prores_packet(GstBuffer* packet, const ColourSpace& colour) {
    constexpr std::size_t colour_offset = 22;
    gst_buffer_fill(packet, colour_offset, colour_codes(colour).data(), 3);
}

}  // namespace

std::string described_sequence_header(const std::string& header, const ColourSpace& colour) {
    std::string bits;
    for (const char byte : header) {
        bits += std::bitset<8>(static_cast<unsigned char>(byte)).to_string();
    }
    // It ends with the flag for a description, five more bits of fields, and a closing one.
    const std::size_t flag = bits.rfind('1') - 6;
    if (flag >= bits.size() || bits[flag] == '1') {
        return header;
    }
    std::string description = "1";
    for (const std::uint8_t code : colour_codes(colour)) {
        description += std::bitset<8>(code).to_string();
    }
    // The range is the bit that follows.
    bits.replace(flag, 2, description + (colour.full_range ? '1' : '0'));
    std::string described;
    for (std::size_t at = 0; at < bits.size(); at += 8) {
        described += static_cast<char>(std::bitset<8>(bits, at, 8).to_ulong());
    }
    return described;
}

void tag_colour(Stage& encoder, const ColourSpace& colour) {
    const bool av1 = encoder.factory == "av1enc";
    if (!av1 && !encoder.factory.starts_with("avenc_prores")) {
        return;
    }
    encoder.note = "with the colour stated";
    encoder.also([colour, tag = av1 ? tag_av1_packet : tag_prores_packet](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER, [=](GstPad*, GstPadProbeInfo* info) {
            tag(writable_buffer(info), colour);
            return GST_PAD_PROBE_OK;
        });
    });
}

}  // namespace vidlang::gst
