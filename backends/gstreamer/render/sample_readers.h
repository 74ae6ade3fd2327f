#pragma once

#include <functional>
#include <span>

#include "backends/gstreamer/input/audio_reader.h"
#include "backends/gstreamer/input/reader_pool.h"

namespace vidlang::gst {

/// Writes an audio clip's next samples over silence. `first` counts from the audio clip's start, and never skips.
using SampleReader = std::function<void(std::int64_t first, std::span<float> samples)>;

SampleReader tone_reader(const audio_source::Tone& tone, AudioFormat format);

SampleReader recording_reader(const audio_source::Recording& recording, std::int64_t length, AudioFormat format,
                              ReaderPool<AudioFileReader>& readers, Watchdog& watchdog);

/// What a pipeline gives after its first `skip` samples, and silence once it has ended.
SampleReader pipeline_reader(const PipelineSpec& spec, std::int64_t skip, AudioFormat format, Watchdog& watchdog);

}  // namespace vidlang::gst
