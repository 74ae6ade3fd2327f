#pragma once

#include <string>

#include <nlohmann/json.hpp>

#include "backends/core/timeline/source.h"

// What `vidlang info` says of a file beside its main video and the samples of its audio.

namespace vidlang {

/// ", deu, default", or an empty string.
std::string label_suffix(const TrackLabel& label);
std::string metadata_rows(const Source& source);

nlohmann::ordered_json label_json(const TrackLabel& label);
nlohmann::ordered_json metadata_json(const Source& source);

}  // namespace vidlang
