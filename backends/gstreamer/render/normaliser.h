#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// Brings a file's decoded frames, whatever they are, to the size and pixel format of its footage leaf.
class Normaliser {
public:
    Normaliser(const VideoStream& video, const FrameGraph& graph, Rational rate);

    /// A decoded frame's caps, with what the probe decided in place of what the decoder guessed.
    Caps relabelled(const Caps& decoded) const;
    /// Adds the elements, which take frames under those caps.
    void add_to(PipelineSpec& chain) const;

private:
    Rational pixel_shape(const GstVideoInfo& decoded) const;

    const VideoStream* video_;
    Rational rate_;
    FrameLayout leaf_;
    /// What the first conversion gives: still in the file's own colours.
    FrameLayout converted_;
};

}  // namespace vidlang::gst
