#pragma once

#include "backends/core/planner/planner.h"

/// Chooses the size, rate and pixel format of an export's video, and plans its frames in them.
namespace vidlang {

/// The files that an export's format may follow. Each is null if the plan shows none of its kind.
struct ShownVideos {
    SourcePtr longest;  ///< The moving video with the most frames, and of equals the first.
    SourcePtr first_hdr;
    SourcePtr richest_deep;  ///< Of moving videos with over 8 bits, the one with the most chroma.
};

/// An export's video before it is planned.
struct Framing {
    VideoFormat format;
    Size frame;   ///< In the script's pixels.
    Size pixels;  ///< Before an odd row or column is dropped.
    std::int64_t frames = 0;
};

bool format_follows_sources(const Encoding& encoding, const ExportOptions& options);
ShownVideos shown_videos(const VideoPlan& plan);
/// Throws a `bad_export` Fault if HDR is asked for and none is shown.
void check_hdr_source(const ShownVideos& shown, const ExportOptions& options);

/// Throws Faults.
Framing framing_of(const Media& media, const Encoding& encoding, const ExportOptions& options,
                   const ShownVideos& shown = {});
VideoPlan plan_video(const Node& node, const Framing& framing, const TypesetterSupply& typesetter);

}  // namespace vidlang
