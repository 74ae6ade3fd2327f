#pragma once

#include "backends/ffmpeg/audio/mixer.h"

namespace vidlang::ffmpeg {

/// An audio clip's samples before its envelopes.
SampleReader make_sample_reader(const AudioClip& clip, AudioFormat format, const std::shared_ptr<MixContext>& context);

/// The filters that a stretch runs.
std::string stretch_filters(const audio_source::Stretch& stretch, AudioFormat format);

}  // namespace vidlang::ffmpeg
