#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <vector>

#include "backends/core/base/range.h"
#include "backends/core/plan/audio_plan.h"
#include "backends/core/plan/encoding.h"
#include "backends/core/plan/frame_graph.h"
#include "backends/core/plan/side_streams.h"

namespace vidlang {

struct VideoFormat {
    Size size;  ///< As stored.
    Rational rate = 30;
    FrameFormat frames;       ///< What the encoder is given. Every effect works in it, with or without alpha.
    Orientation orientation;  ///< What the file tells players to do with its frames.
    Subsampling subsampling = Subsampling::yuv420;  ///< As stored, which may be less than `frames` has.
    HdrMetadata hdr;

    /// As stored, by FFmpeg's name: "yuv422p10".
    std::string pixel_format() const;
    Size shown_size() const { return orientation.applied_to(size); }
};

/// Output frames and how to make them. The frame graph has the output's size and format.
struct Segment {
    FrameRange frames;
    FrameGraphPtr graph;
};

/// Its segments tile the frames from 0, in order.
struct VideoPlan {
    VideoFormat format;
    std::int64_t frames = 0;
    std::vector<Segment> segments;

    std::vector<Segment>::const_iterator segment_at(std::int64_t frame) const {
        return std::partition_point(segments.begin(), segments.end(),
                                    [frame](const Segment& segment) { return segment.frames.end <= frame; });
    }
};

using StreamPlan = std::variant<VideoPlan, AudioPlan>;

/// Everything that a back end needs to write one file.
struct RenderPlan {
    std::filesystem::path path;  ///< Where the file belongs in the end, as the script spelled it.
    Encoding encoding;
    Seconds length;
    std::vector<StreamPlan> streams;  ///< In the file's order. Only the first can be video.
    std::vector<SourcePtr> sources;   ///< Each file that is read, once.
    SideStreams side;

    /// These two give the first stream of their kind, or null.
    const VideoPlan* video() const;
    const AudioPlan* audio() const;
    std::vector<const AudioPlan*> audio_streams() const;
};

}  // namespace vidlang
