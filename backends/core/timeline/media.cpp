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

const NodePtr& Media::needed_video() const {
    if (!video) {
        throw Fault(FaultKind::missing_side, fmt::format("{} has no video", described()),
                    "take its audio alone with `_, a := clip`, or give it video with `trackline`");
    }
    return video;
}

}  // namespace vidlang
