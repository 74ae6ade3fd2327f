#pragma once

#include "backends/api/backend.h"

namespace vidlang::ffmpeg {

/// Finds the chunks of several exports that show the same footage, and encodes them into the cache side by side, so
/// that the footage is decoded once. `run` is called with that work, if there is any.
void encode_shared_chunks(const std::vector<const RenderPlan*>& plans, const RenderSettings& settings,
                          const Backend::WorkRunner& run);

}  // namespace vidlang::ffmpeg
