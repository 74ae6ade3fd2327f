#pragma once

#include "backends/gstreamer/engine/blueprint.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// The one normalising stage: from a file's decoded frames, whatever they are, to a footage recipe's.
class Normaliser {
public:
    Normaliser(const PictureStream& picture, const Recipe& recipe, const PictureFormat& format);

    /// A decoded frame's caps, with what the probe decided in place of what the decoder guessed.
    Caps relabelled(const Caps& decoded) const;
    /// Adds the elements, which take frames under those caps.
    void add_to(Blueprint& chain) const;

private:
    Rational pixel_shape(const GstVideoInfo& decoded) const;

    const PictureStream* picture_;
    PictureFormat format_;
    FrameLayout unturned_;
    /// What the first conversion gives: still in the file's own colours.
    FrameLayout converted_;
};

}  // namespace vidlang::gst
