#pragma once

#include <ostream>

#include "backends/core/plan/audio_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

/// Corrections for encoders that put surround channels on other speakers than their format states.
namespace vidlang::gst {

/// Stages that order and label the channels so that this encoder writes each in its right place. Mostly none.
std::vector<Stage> channel_order_stages(const std::string& encoder, AudioFormat format);

/// `wavenc` leaves the channel mask of most layouts empty. This writes it into the finished file.
void write_wav_speakers(std::ostream& file, ChannelLayout layout);

}  // namespace vidlang::gst
