#include "backends/ffmpeg/encode/encoder_options.h"

#include <gmock/gmock.h>

extern "C" {
#include <libavutil/opt.h>
}

#include "backends/ffmpeg/encode/hardware_encoder.h"

namespace vidlang::ffmpeg {
namespace {

using testing::IsSupersetOf;

const VideoFormat small_video{{64, 64}};

EncoderOptions options_for(const std::string& encoder, ExportOptions asked) {
    asked.encoder = encoder;
    return encoder_options(encoder, small_video, choose_encoding("o.mkv", asked));
}

TEST(EncoderOptions, EachFamilyGetsCrfAndPresetInItsOwnWords) {
    const std::vector<std::pair<std::string, OptionList>> families{
        {"h264_nvenc", {{"rc", "vbr"}, {"cq", "17"}, {"b", "0"}, {"preset", "p5"}}},
        {"hevc_qsv", {{"global_quality", "17"}, {"preset", "slow"}}},
        {"h264_amf", {{"rc", "cqp"}, {"qp_i", "17"}, {"qp_p", "17"}, {"qp_b", "17"}, {"quality", "quality"}}},
        {"av1_amf", {{"qp_i", "69"}}},
        {"hevc_videotoolbox",
         {{"flags", "+qscale"}, {"global_quality", std::to_string(68 * 118)}, {"prio_speed", "0"}}},
        {"libsvtav1", {{"crf", "17"}, {"preset", "6"}}},
        {"librav1e", {{"qp", "69"}, {"speed", "4"}}},
    };
    for (const auto& [name, wanted] : families) {
        const EncoderOptions options = options_for(name, {.crf = 17, .preset = "slow"});
        EXPECT_THAT(options.list, IsSupersetOf(wanted)) << name;
        EXPECT_TRUE(options.follows_crf && options.follows_preset) << name;
        // An encoder that is built in can judge its options without its hardware.
        if (const AVCodec* codec = avcodec_find_encoder_by_name(name.c_str())) {
            const CodecContext encoder(avcodec_alloc_context3(codec));
            for (const auto& [key, value] : options.list) {
                EXPECT_EQ(av_opt_set(encoder.get(), key.c_str(), value.c_str(), AV_OPT_SEARCH_CHILDREN), 0)
                    << name << ' ' << key;
            }
        }
    }
}

TEST(EncoderOptions, AHardwareEncoderKeepsItsDefaultsUnlessAsked) {
    EXPECT_EQ(options_for("h264_nvenc", {}).list, (OptionList{{"b", "20480"}}));
    EXPECT_EQ(options_for("h264_nvenc", {.bitrate = 900}).list, (OptionList{{"b", "900000"}}));
}

TEST(HardwareEncoder, IsTheFirstThatStartsOrNone) {
    const auto not_nvidia = [](const std::string& name) { return !name.ends_with("nvenc"); };
    EXPECT_EQ(first_hardware_encoder(VideoCodec::hevc, not_nvidia), "hevc_qsv");
    EXPECT_EQ(first_hardware_encoder(VideoCodec::h264, [](const std::string&) { return false; }), "");
}

TEST(HardwareEncoder, StartsOnlyIfItEncodesAFrame) {
    quieten();
    const Encoding encoding = choose_encoding("o.mkv", {});
    EXPECT_TRUE(encoder_starts("libx264", small_video, encoding));
    EXPECT_FALSE(encoder_starts("h264_nonesuch", small_video, encoding));
    EXPECT_FALSE(encoder_starts("h261", small_video, encoding)) << "it takes two sizes, and not this one";
}

}  // namespace
}  // namespace vidlang::ffmpeg
