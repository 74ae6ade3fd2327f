#pragma once

#include "backends/core/effects/effect_step.h"
#include "backends/core/pixels/level_map.h"

namespace vidlang {

/// A run of colour formulas as one pass. Each step is clamped to the range of video, and rounding happens once.
class GradeTables {
public:
    GradeTables(const std::vector<EffectStep>& steps, std::int64_t frame, const FrameFormat& format);

    /// Both frames have that format. Alpha is copied.
    void apply(const Planes& from, const Planes& to) const;

private:
    LevelMap luma_;
    std::optional<LevelMap> chroma_;
    /// In place of `chroma_` where Cb and Cr are mixed. Cb gives the upper bits of the index.
    std::vector<std::array<std::uint16_t, 2>> chroma_pairs_;
};

}  // namespace vidlang
