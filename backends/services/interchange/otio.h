#pragma once

#include <string>

#include "backends/core/plan/encoding.h"
#include "backends/services/interchange/lanes.h"

namespace vidlang {

struct EditList {
    std::string json;
    /// What the file does not carry.
    EffectNames lost;
};

/// An edit as an OpenTimelineIO timeline called `name`. Throws a `limit` Fault.
EditList otio_of(const Media& media, const std::string& name, const ExportOptions& options);

}  // namespace vidlang
