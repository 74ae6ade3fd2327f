#pragma once

#include <string_view>

#include "backends/core/plan/encoding.h"

namespace vidlang {

/// Both engines put the codec into an encoder's name: "libx265", "hevc_nvenc", "vah265enc".
VideoCodec video_codec_of_encoder(std::string_view name);

/// The warnings for `crf:` and `preset:`, where they are given to an encoder that does not follow them.
std::vector<ExportWarning> ignored_options(const Encoding& encoding, bool follows_crf, bool follows_preset);

}  // namespace vidlang
