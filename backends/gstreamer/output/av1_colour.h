#pragma once

#include <string>

#include "backends/gstreamer/engine/pipeline.h"
#include "backends/timeline/source.h"

/// `av1enc` states no colour, and decoders go by the stream and not by its container.
namespace vidlang::gst {

/// The payload of a sequence header for 8-bit 4:2:0 that has no colour description, with one added.
std::string described_sequence_header(const std::string& header, Matrix matrix);

/// Does that to each one that the encoder gives.
void describe_av1_colour(Pipeline& pipeline, GstElement* encoder, Matrix matrix);

}  // namespace vidlang::gst
