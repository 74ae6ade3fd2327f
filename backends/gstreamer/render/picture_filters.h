#pragma once

#include "backends/gstreamer/engine/blueprint.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// A decoded frame's caps, with what the probe decided in place of what the decoder guessed.
Caps probed_caps(const Caps& decoded, const PictureStream& picture, const FrameLayout& working);

/// The one normalising stage: from a file's decoded frames, under their `probed_caps`, to a footage recipe's.
void add_normalising(Blueprint& chain, const PictureStream& picture, const Recipe& recipe, const PictureFormat& format);

/// The elements for a primitive with one input, whose frames `chain` gives.
void add_filter(Blueprint& chain, const Recipe& recipe, const PictureFormat& format);

/// Changes the size, the pixel format or the colorimetry. It does nothing to frames that have them already.
void add_conversion(Blueprint& chain, Caps to, bool keep_shape = false);

}  // namespace vidlang::gst
