#include "backends/core/timeline/media.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {

std::string Media::name() const {
    return source ? std::filesystem::path(source->shown).stem().string() : "untitled";
}

std::string Media::described() const {
    return source ? fmt::format("\"{}\"", source->shown) : "this clip";
}

const TrackPtr& Media::needed_picture() const {
    if (!picture) {
        throw Fault(FaultKind::missing_side, fmt::format("{} has no picture", described()),
                    "take its sound alone with `_, a := clip`, or give it a picture with `trackline`");
    }
    return picture;
}

}  // namespace vidlang
