#pragma once

#include "backends/core/effects/effect.h"

/// The effects that the planner builds movement from. They are no commands, so they are not in the catalogue.
namespace vidlang::effects {

/// Draws the input over a rectangle: its left, top, width and height, in shares of the output's size.
extern const Effect stretch;
/// Turns clockwise about the centre by some degrees. The second argument is the pixels' height over their width.
extern const Effect rotation;
/// Draws a white disc on black, whatever the input. At 1 it reaches the corners.
extern const Effect iris;

}  // namespace vidlang::effects
