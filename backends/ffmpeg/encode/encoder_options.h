#pragma once

#include <string_view>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// An export's settings in the words of one video encoder.
struct EncoderOptions {
    OptionList list;
    bool follows_crf = false;
    bool follows_preset = false;

    /// An encoder's own settings are a list inside one option, such as "x264-params", which this adds to.
    void append(const std::string& key, const std::string& value);
};

EncoderOptions encoder_options(std::string_view encoder, const VideoFormat& format, const Encoding& encoding);

}  // namespace vidlang::ffmpeg
