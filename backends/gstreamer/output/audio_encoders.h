#pragma once

#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// What the encoder of a stream is given. Some need silence after the audio, because they drop what they still hold.
AudioPlan encoder_feed(const Encoding& encoding, const AudioPlan& audio);

/// From those samples to what the muxer takes.
std::vector<Stage> audio_encoding(const Encoding& encoding, const AudioPlan& audio);

/// The samples that the encoder puts before the audio.
int audio_delay(const Encoding& encoding);

}  // namespace vidlang::gst
