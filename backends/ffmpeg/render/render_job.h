#pragma once

#include "backends/api/backend.h"
#include "backends/ffmpeg/copy/video_copier.h"
#include "backends/ffmpeg/encode/video_encoder.h"

namespace vidlang::ffmpeg {

/// A plan's schedule, with what this back end needs to carry it out.
struct RenderJob {
    Schedule schedule;
    VideoCopier copier;
    std::vector<Copy> copies;  ///< One for each chunk that is copied, in order.
    std::optional<VideoEncoderSettings> video;
    std::vector<CodecParameters> copied_audio;  ///< For each audio stream; null unless it is copied.
};

/// Reads the sources' packets and looks into the cache, which may be null, but writes nothing.
RenderJob prepare_job(const RenderPlan& plan, const Cache* cache);

}  // namespace vidlang::ffmpeg
