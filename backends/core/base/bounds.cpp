#include "backends/core/base/bounds.h"

#include <fmt/format.h>

namespace vidlang {

bool Bounds::allow(Rational number) const {
    return (!low || number > *low || (number == *low && !excludes_low)) && (!high || number <= *high);
}

std::string Bounds::text() const {
    if (!low) {
        return high ? fmt::format("at most {}", high->decimal(6)) : "";
    }
    if (!high) {
        return fmt::format("{} {}", excludes_low ? "above" : "at least", low->decimal(6));
    }
    return excludes_low ? fmt::format("above {} and at most {}", low->decimal(6), high->decimal(6))
                        : fmt::format("from {} to {}", low->decimal(6), high->decimal(6));
}

}  // namespace vidlang
