#pragma once

#include <optional>
#include <string>

#include "backends/core/base/rational.h"

namespace vidlang {

/// The numbers that a parameter allows.
struct Bounds {
    std::optional<Rational> low;
    std::optional<Rational> high;
    bool excludes_low = false;

    static Bounds above(Rational low) { return {low, {}, true}; }
    static Bounds at_least(Rational low) { return {low}; }
    static Bounds between(Rational low, Rational high) { return {low, high}; }

    bool allow(Rational number) const;
    /// "above 0", "from 0 to 1"; empty if every number is allowed.
    std::string text() const;
};

}  // namespace vidlang
