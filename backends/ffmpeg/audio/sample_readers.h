#pragma once

#include "backends/ffmpeg/audio/mixer.h"

namespace vidlang::ffmpeg {

/// An audio clip's samples before its envelopes.
SampleReader make_sample_reader(const AudioClip& clip, AudioFormat format, const std::shared_ptr<MixContext>& context);

}  // namespace vidlang::ffmpeg
