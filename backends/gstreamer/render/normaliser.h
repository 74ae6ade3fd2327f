#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// The one normalising stage: from a file's decoded frames, whatever they are, to those of a footage leaf.
class Normaliser {
public:
    Normaliser(const VideoStream& video, const FrameGraph& graph, const VideoFormat& format);

    /// A decoded frame's caps, with what the probe decided in place of what the decoder guessed.
    Caps relabelled(const Caps& decoded) const;
    /// Adds the elements, which take frames under those caps.
    void add_to(PipelineSpec& chain) const;

private:
    Rational pixel_shape(const GstVideoInfo& decoded) const;

    const VideoStream* video_;
    VideoFormat format_;
    FrameLayout unturned_;
    /// What the first conversion gives: still in the file's own colours.
    FrameLayout converted_;
};

}  // namespace vidlang::gst
