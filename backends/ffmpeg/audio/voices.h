#pragma once

#include "backends/ffmpeg/audio/mixer.h"

namespace vidlang::ffmpeg {

/// A strand's samples before its envelopes.
Voice make_voice(const Strand& strand, SoundFormat format, const std::shared_ptr<SoundRoom>& room);

/// The filters that a stretch runs.
std::string stretch_filters(const voice::Stretch& stretch, SoundFormat format);

}  // namespace vidlang::ffmpeg
