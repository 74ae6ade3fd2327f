#pragma once

#include <map>
#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// One compressed frame of a source.
struct CodedFrame {
    Seconds start;
    bool keyframe = false;  ///< Nothing after it refers to anything before it.
    bool intact = true;     ///< It is well formed, and needs no parameters but those of the file's header.
};

/// What planning a copy must ask of the files. Tests use a fake.
class Splicer {
public:
    virtual ~Splicer() = default;
    /// Why the source cannot share a stream with those admitted so far; empty if it now does.
    virtual std::string admit(const SourcePtr& source) = 0;
    /// In the order of decoding, without gaps: at least all that start from `from` to `to`.
    virtual std::vector<CodedFrame> index(const SourcePtr& source, Seconds from, Seconds to) = 0;
};

/// Output frames that are a source's own packets, from the entry point at `start` on.
struct Copy {
    FrameRange frames;
    SourcePtr source;
    Seconds start;
    Seconds first_middle;  ///< The source's time at the middle of the first of `frames`.
    int reordering = 0;    ///< The most frames by which a packet is decoded after its turn to be shown.

    /// Which frame, counted from the copy's first, shows the source frame that starts at `time`.
    std::int64_t frame_showing(Seconds time) const { return ((time - first_middle) * source->video->rate).floor() + 1; }
};

struct CopyPlan {
    std::vector<Copy> copies;                        ///< In the order of the output.
    std::map<const Source*, std::string> obstacles;  ///< What `Splicer::admit` said.
};

/// Finds the frames that can be copied with a result as exact as encoding them.
CopyPlan plan_copies(const RenderPlan& plan, Splicer& splicer);

/// Why those of a segment's frames that are not copied must be encoded.
std::string reason_to_encode(const RenderPlan& plan, const Segment& segment, const CopyPlan& copies);

/// Why the audio cannot be its source's own packets; empty if, as far as the plan shows, it can.
std::string reason_to_encode_audio(const Encoding& encoding, const AudioPlan& audio);

}  // namespace vidlang
