#pragma once

#include "backends/gstreamer/engine/blueprint.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// The elements for a primitive with one input, whose frames `chain` gives.
void add_filter(Blueprint& chain, const Recipe& recipe, const PictureFormat& format);

/// Changes the size or the pixel format. It does nothing to frames that have them already.
void add_conversion(Blueprint& chain, const FrameLayout& to, bool keep_shape = false);
/// Changes the size alone, without letting hidden colour bleed.
void add_scaling(Blueprint& chain, const FrameLayout& from, const FrameLayout& to);
void add_turn(Blueprint& chain, Orientation turn);

}  // namespace vidlang::gst
