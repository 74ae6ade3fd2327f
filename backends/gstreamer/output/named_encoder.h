#pragma once

#include <string>
#include <string_view>

#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// The element that `encoder:` names, with its own defaults apart from the bit rate, which is in kbit/s, or 0.
/// Throws an `unsupported` Fault unless it is an encoder of `codec`, as `name_of` spells that.
Stage named_encoder(const std::string& name, std::string_view codec, int bitrate);

}  // namespace vidlang::gst
