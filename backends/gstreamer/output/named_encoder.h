#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "backends/core/plan/encoding.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// The element that `encoder:` names, with its own defaults apart from the bit rate, which is in kbit/s, or 0.
/// Throws an `unsupported` Fault unless it is an encoder of `codec`, as `name_of` spells that.
Stage named_encoder(const std::string& name, std::string_view codec, int bitrate);

/// Throws an `unsupported` Fault unless the muxer takes what the encoder writes.
void require_muxer_takes(const std::string& muxer, const std::string& encoder, Container container);

/// The encoders of `codec` that run on hardware, those that GStreamer trusts most first.
std::vector<std::string> hardware_encoders_of(std::string_view codec);

/// Such as ": it takes 16x16 to 4096x4096". Empty for an encoder that states no size.
std::string size_range_of(GstElementFactory* encoder);

}  // namespace vidlang::gst
