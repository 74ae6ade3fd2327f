#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

/// Stock audio elements, set up or corrected so that they follow the language's rules.
namespace vidlang::gst {

/// A decoder rounds down what it cuts off before a segment's start, so rounded times leave a sample too many. This
/// moves that start a hair later. Without `at_all`, for a segment that marks no edit, nothing is cut off.
void clip_exactly(Stage& audio_decoder, bool at_all);

/// Where times are rounded to milliseconds, a codec's frames of one size still tell exactly where a seek has landed.
void count_whole_frames(Stage& audio_decoder);

/// `aacparse` gives the first frame at a new rate the length of one at the old, and so mistimes those packed with it.
void retime_rate_changes(Stage& aac_parser);

/// Times each block of decoded audio from the end of the one before, whatever its own stamp and segment. The stream
/// must not be sought.
Stage counting_stage();

/// `oggdemux` adds a new pad for each link of a chain. This puts it in the place of the one before.
void follow_links(Stage& ogg_demuxer);

/// For a decoder that has the stream's headers from the caps, and would take their packets for damage.
void drop_headers(Stage& audio_decoder);

/// Where Matroska and the Opus header disagree on the encoder's delay, the header wins.
void skip_stated_delay(Stage& opus_decoder, const std::string& header);

/// From decoded audio to floats at that rate, in the stream's own channels. Gaps become silence.
std::vector<Stage> audio_conversion_stages(int rate);

}  // namespace vidlang::gst
