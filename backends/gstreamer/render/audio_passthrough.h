#pragma once

#include <cstdint>
#include <optional>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

/// Audio that is one unchanged range of AAC goes from one MP4 to another without being decoded.
namespace vidlang::gst {

/// Reads the range's packets, and gives how many samples they hold before it, which an edit list must hide.
/// Nothing if the audio has to be encoded.
std::optional<std::int64_t> passthrough_lead(const Encoding& encoding, const AudioPlan& audio, Watchdog& watchdog);

/// The source of those packets, stamped from 0. The plan and the watchdog must outlive it.
Stage passthrough_stage(const AudioPlan& audio, Watchdog& watchdog);

}  // namespace vidlang::gst
