#pragma once

#include <array>

#include "backends/core/effects/effect.h"

namespace vidlang::effects {

extern const Effect brightness;
extern const Effect contrast;
extern const Effect saturation;
extern const Effect hue;
extern const Effect gamma;
extern const Effect blur;
extern const Effect sharpen;
extern const Effect zoom;
extern const Effect chromakey;
extern const Effect corners;
/// Its command also reads the table.
extern const Effect lut;

/// Each becomes a command, in this order in the reference.
inline constexpr std::array all{&brightness, &contrast, &saturation, &hue,       &gamma,
                                &blur,       &sharpen,  &zoom,       &chromakey, &corners};

}  // namespace vidlang::effects
