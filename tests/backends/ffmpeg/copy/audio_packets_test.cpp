#include "backends/ffmpeg/copy/audio_packets.h"

#include <random>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

namespace vidlang::ffmpeg {
namespace {

using namespace std::string_view_literals;

/// Two bytes of AAC-LC at 48 kHz in stereo.
constexpr std::string_view adts_frame = "\xff\xf1\x4c\x80\x01\x3f\xfc\x21\x1c"sv;
constexpr std::string_view ac3_frame = "\x0b\x77\x00\x00\x14\x40\x43\xe1"sv;

TEST(AudioPackets, AnAdtsHeaderBecomesTheStreamsConfiguration) {
    const AudioPacket packet = parse_audio_packet("aac", adts_frame, true).value_or(AudioPacket{});
    EXPECT_EQ(packet.samples, 1024);
    EXPECT_EQ(packet.payload, "\x21\x1c");
    EXPECT_EQ(packet.settings, "\x11\x90");
    EXPECT_FALSE(parse_audio_packet("aac", adts_frame.substr(0, 8), true));
}

TEST(AudioPackets, OpusStatesItsLength) {
    const auto samples = [](std::string_view bytes) {
        return parse_audio_packet("opus", bytes, false).value_or(AudioPacket{}).samples;
    };
    EXPECT_EQ(samples("\xfc"), 960);
    EXPECT_EQ(samples("\x18"), 2880);
    EXPECT_EQ(samples("\x61"), 960);
    EXPECT_EQ(samples("\x83\x05"), 600);
    EXPECT_EQ(samples("\x83"), 0);
}

TEST(AudioPackets, DamagedPacketsAreRefusedOrStayWithinTheirBytes) {
    std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
    for (const auto& [codec, whole, adts] : {std::tuple{"aac", adts_frame, true},
                                             {"aac", adts_frame.substr(7), false},
                                             {"ac3", ac3_frame, false},
                                             {"opus", "\x83\x05"sv, false}}) {
        int refused = 0;
        constexpr int tries = 5000;
        for (int n = 0; n < tries; ++n) {
            // A vector of the exact size lets a sanitizer see a read past its end.
            const std::string_view kept = whole.substr(0, random() % (2 * whole.size()));
            std::vector<char> bytes(kept.begin(), kept.end());
            if (!bytes.empty()) {
                bytes[random() % bytes.size()] = static_cast<char>(random());
            }
            const std::string_view damaged(bytes.data(), bytes.size());
            const std::optional<AudioPacket> packet = parse_audio_packet(codec, damaged, adts);
            refused += packet ? 0 : 1;
            ASSERT_TRUE(!packet ||
                        (packet->samples > 0 && !packet->payload.empty() && damaged.ends_with(packet->payload)));
        }
        EXPECT_GT(refused, 0) << codec;
        EXPECT_LT(refused, tries) << codec;
    }
}

}  // namespace
}  // namespace vidlang::ffmpeg
