#pragma once

#include "backends/core/timeline/source.h"
#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {

/// Gives each MP4 audio track that has several edits its `edit_list`, and measures it again as it is stored.
void add_audio_edits(Source& source, const Demuxer& input);

}  // namespace vidlang::ffmpeg
