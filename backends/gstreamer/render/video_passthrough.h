#pragma once

#include <cstdint>
#include <string>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

/// Video that is the whole of one unchanged stream goes to the output without being decoded.
namespace vidlang::gst {

struct VideoPassthrough {
    std::string obstacle;    ///< Why the video has to be encoded; empty if it need not.
    std::string media_type;  ///< Such as "video/x-h264".
    std::int64_t packets = 0;
    int reordering = 0;  ///< The most frames by which a packet is decoded after its turn to be shown.
};

/// Reads every packet, if the plan alone does not rule it out.
VideoPassthrough plan_video_passthrough(const RenderPlan& plan, Watchdog& watchdog);

/// The source of those packets. The plan and the watchdog must outlive it.
PipelineSpec video_passthrough_feed(const RenderPlan& plan, const VideoPassthrough& passthrough, Watchdog& watchdog);

}  // namespace vidlang::gst
