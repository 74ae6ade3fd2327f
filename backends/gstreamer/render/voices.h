#pragma once

#include <functional>
#include <span>

#include "backends/gstreamer/input/reader_pool.h"
#include "backends/gstreamer/input/recording_reader.h"

namespace vidlang::gst {

/// Writes a strand's next samples over silence. `first` counts from the strand's start, and never skips.
using Voice = std::function<void(std::int64_t first, std::span<float> samples)>;

Voice tone_voice(const voice::Tone& tone, SoundFormat format);

Voice recording_voice(const voice::Recording& recording, std::int64_t length, SoundFormat format,
                      ReaderPool<RecordingReader>& readers, Watchdog& watchdog);

/// What a pipeline gives after its first `skip` samples, and silence once it has ended.
Voice pipeline_voice(const Blueprint& blueprint, std::int64_t skip, SoundFormat format, Watchdog& watchdog);

}  // namespace vidlang::gst
