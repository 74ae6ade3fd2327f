#include "backends/core/base/ramp.h"

#include "backends/core/base/digest.h"

namespace vidlang {

Pace::Pace(Position position, const std::string& recipe)
    : uneven_(std::make_shared<const Uneven>(Uneven{std::move(position), digest(recipe)})),
      origin_(uneven_->position(0)) {}

Pace Pace::from(std::int64_t frame) const {
    Pace later = *this;
    if (uneven_) {
        later.skipped_ += frame;
        later.origin_ = uneven_->position(later.skipped_);
    }
    return later;
}

std::string Pace::fingerprint() const {
    return uneven_ ? uneven_->fingerprint + ' ' + std::to_string(skipped_) : "";
}

}  // namespace vidlang
