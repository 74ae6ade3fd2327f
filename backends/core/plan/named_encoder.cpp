#include "backends/core/plan/named_encoder.h"

#include <array>

#include <fmt/format.h>

namespace vidlang {

VideoCodec video_codec_of_encoder(std::string_view name) {
    using enum VideoCodec;
    constexpr std::array<std::pair<std::string_view, VideoCodec>, 8> marks{{{"264", h264},
                                                                            {"265", hevc},
                                                                            {"hevc", hevc},
                                                                            {"kvazaar", hevc},
                                                                            {"vp9", vp9},
                                                                            {"av1", av1},
                                                                            {"prores", prores},
                                                                            {"ffv1", ffv1}}};
    for (const auto& [mark, codec] : marks) {
        if (name.find(mark) != std::string_view::npos) {
            return codec;
        }
    }
    return other;
}

std::vector<ExportWarning> ignored_options(const Encoding& encoding, bool follows_crf, bool follows_preset) {
    std::vector<ExportWarning> warnings;
    const auto warn = [&](const char* option, const char* hint) {
        warnings.push_back({ExportWarning::Kind::ignored_option,
                            fmt::format("the encoder \"{}\" does not follow `{}:`", encoding.encoder, option), hint});
    };
    if (!encoding.encoder.empty() && encoding.crf_is_given && !follows_crf) {
        warn("crf", "`bitrate:` sets the quality of most encoders");
    }
    if (!encoding.encoder.empty() && encoding.preset_is_given && !follows_preset) {
        warn("preset", "leave it out");
    }
    return warnings;
}

}  // namespace vidlang
