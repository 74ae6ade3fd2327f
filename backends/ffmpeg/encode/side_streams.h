#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// Tells a muxer, which has the plan's video and audio streams, as much of the rest as it is to write.
void describe_side_streams(const RenderPlan& plan, AVFormatContext& format);

/// Writes what no muxer was told, once the file is closed.
void complete_side_streams(const RenderPlan& plan, const std::filesystem::path& file);

/// The cues of the subtitle streams that `describe_side_streams` adds, as packets in the order of time.
class CuePackets {
public:
    explicit CuePackets(const RenderPlan& plan);

    /// The next that starts before `time`, stamped in milliseconds. Null if there is none.
    Packet next_before(Seconds time);

private:
    const RenderPlan* plan_;
    std::vector<std::size_t> written_;  ///< Of each stream.
};

}  // namespace vidlang::ffmpeg
