#pragma once

#include <array>
#include <vector>

#include "backends/core/pixels/planes.h"
#include "backends/core/timeline/node.h"

namespace vidlang {

/// A chain of colour commands as look-up tables. Each step is clamped to the limited range; rounding happens once.
class GradeTables {
public:
    explicit GradeTables(const std::vector<Adjustment>& adjustments);
    /// Writes the graded luma and chroma of `from` into `to`, which has the same layout and may be the same frame.
    /// Alpha is copied.
    void apply(const Planes& from, const Planes& to) const;

private:
    std::array<std::uint8_t, 256> luma_{};
    std::array<std::uint8_t, 256> chroma_{};
    /// Indexed by Cb * 256 + Cr. Only `hue` needs it, because it mixes the two.
    std::vector<std::array<std::uint8_t, 2>> chroma_pairs_;
};

}  // namespace vidlang
