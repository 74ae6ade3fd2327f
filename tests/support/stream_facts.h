#pragma once

#include <map>

#include "tests/support/temp_folder.h"

namespace vidlang::test {

/// The value of "30", "0.5" or "30000/1001".
double fraction_value(const std::string& text);

/// ffprobe's fields by name, such as "codec_name", "pix_fmt", "r_frame_rate" or "sample_rate".
using Fields = std::map<std::string, std::string>;

/// What ffprobe says about a file. A kind of stream that it lacks has no fields.
struct StreamFacts {
    Fields container;
    Fields video;  ///< The first of each kind.
    Fields audio;
    int streams = 0;
};
StreamFacts facts_of(const Path& file);

struct PacketFacts {
    double time = 0;
    int bytes = 0;
    bool key = false;
};
/// The video's packets, in the order in which they are shown.
std::vector<PacketFacts> video_packets(const Path& file);

}  // namespace vidlang::test
