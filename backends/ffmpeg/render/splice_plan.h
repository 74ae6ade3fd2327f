#pragma once

#include "backends/ffmpeg/copy/video_copier.h"

namespace vidlang::ffmpeg {

/// Which frames are copied, and how the others are encoded.
struct SplicePlan {
    CopyPlan copies;
    SeamEncoder encoder;
};

/// Sets up `copier` for the plan's video. It is left without a bitstream where the encoder's packets need no change.
SplicePlan plan_splice(const RenderPlan& plan, VideoCopier& copier);

}  // namespace vidlang::ffmpeg
