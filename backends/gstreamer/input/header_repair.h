#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "backends/core/timeline/source.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Bytes that a demuxer is shown in place of a file's own. The file is never changed.
struct HeaderRepair {
    std::int64_t offset = 0;
    std::string bytes;
    std::string note;
};

/// What has to change for GStreamer to read all of the file, if anything.
std::optional<HeaderRepair> header_repair_for(const Source& source);

/// Applies the part of a repair that falls in a buffer read from `offset`.
Buffer repaired(Buffer buffer, std::int64_t offset, const HeaderRepair& repair);

/// Hides an MP4 video track's list of several edits, which the reader follows itself. Without a list, `qtdemux` ends
/// the track at its duration, which leaves out as many frames as reordering delays it by, so that is doubled.
void show_whole_video_track(Stage& file, const Source& source);

/// The stages that give a file's bytes, repaired and without a leading ID3 tag.
std::vector<Stage> file_stages(const Source& source);

}  // namespace vidlang::gst
