#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/ffmpeg/copy/bitstreams/bits.h"

/// The framing that H.264 and HEVC share (annex B of each, and ISO/IEC 14496-15).
namespace vidlang::ffmpeg {

using NalUnits = std::vector<std::string_view>;

/// The units of a byte stream with start codes, as encoders and transport streams give it.
NalUnits split_byte_stream(std::string_view bytes);
/// The units of a packet in which each follows its length, or a start code if `length_bytes` is 0. Nothing if it is
/// malformed.
std::optional<NalUnits> split_packet(std::string_view bytes, std::size_t length_bytes);
/// Takes `count` units with two-byte lengths off the front of a header. False if they are not all there.
bool take_units(std::string_view& bytes, std::size_t count, NalUnits& units);
void append_unit(std::string& bytes, std::string_view unit, std::size_t length_bytes);

std::string_view without_padding(std::string_view unit);
/// A run of zeros cannot occur inside a unit, but is what most lost blocks and unwritten ends turn into.
bool has_hole(std::string_view unit);

/// A unit without the bytes that keep start codes out of it.
std::string unescaped(std::string_view unit);
/// The unescaped start of a slice, which holds the id of its picture parameter set.
std::string slice_start(std::string_view unit);

/// The edits of these two count in unescaped bits. Those of a slice must lie in its `slice_start` and add whole bytes,
/// because its data is aligned.
std::string edited_parameter_set(std::string_view unit, const std::vector<BitEdit>& edits);
std::string edited_slice(std::string_view unit, const std::vector<BitEdit>& edits);

}  // namespace vidlang::ffmpeg
