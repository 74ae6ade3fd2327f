#pragma once

#include "backends/core/samples/sample_reader.h"
#include "backends/gstreamer/input/audio_reader.h"
#include "backends/gstreamer/input/reader_pool.h"

namespace vidlang::gst {

SampleReader recording_reader(const audio_source::Recording& recording, std::int64_t length, AudioFormat format,
                              ReaderPool<AudioFileReader>& readers, Watchdog& watchdog);

/// What a pipeline gives and silence once it has ended.
SampleReader pipeline_reader(const PipelineSpec& spec, Watchdog& watchdog);

}  // namespace vidlang::gst
