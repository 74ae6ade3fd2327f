#pragma once

#include <iostream>
#include <string>
#include <string_view>

/// Matroska holds VP9's alpha as an addition to each block, which GStreamer's muxer cannot write. So the muxer is given
/// both packets as one, with room to spare, and each block is then rewritten in its place.
namespace vidlang::gst {

/// What follows a frame's colour packet on its way through the muxer.
std::string alpha_suffix(std::string_view alpha_packet, bool keyframe);

/// The video is the file's first track. Throws an `engine_failure` Fault if the file is laid out otherwise.
void move_alpha_to_additions(std::iostream& file);

}  // namespace vidlang::gst
