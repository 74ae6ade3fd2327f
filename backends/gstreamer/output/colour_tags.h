#pragma once

#include <string>

#include "backends/core/timeline/source.h"
#include "backends/gstreamer/engine/pipeline.h"

/// Some encoders state no colour, and decoders go by the stream and not by its container.
namespace vidlang::gst {

/// The payload of an AV1 sequence header for 4:2:0 that has no colour description, with one added.
std::string described_sequence_header(const std::string& header, const ColourSpace& colour);

/// Makes the packets of such an encoder state `colour`. Does nothing to the others.
void tag_colour(Stage& encoder, const ColourSpace& colour);

}  // namespace vidlang::gst
