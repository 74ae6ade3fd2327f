#pragma once

#include "backends/api/backend.h"
#include "backends/ffmpeg/copy/copying.h"
#include "backends/ffmpeg/encode/picture_settings.h"

namespace vidlang::ffmpeg {

/// A plan's schedule, with what this back end needs to carry it out.
struct WorkOrder {
    Schedule schedule;
    PictureCopier copier;
    std::vector<Copy> copies;  ///< One for each chunk that is copied, in order.
    std::optional<PictureSettings> picture;
    CodecParameters copied_sound;  ///< Null unless the sound is copied.
};

/// Reads the sources' packets and looks into the cache, which may be null, but writes nothing.
WorkOrder prepare_work(const RenderPlan& plan, const Cache* cache);

}  // namespace vidlang::ffmpeg
