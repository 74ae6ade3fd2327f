#pragma once

#include <map>
#include <string>
#include <vector>

#include "backends/core/schedule/copy_runs.h"

namespace vidlang {

/// What planning a copy must ask of the files. Tests use a fake.
class Splicer {
public:
    virtual ~Splicer() = default;
    virtual SpliceRules rules() const = 0;
    /// Why the source cannot share a stream with those admitted so far; empty if it now does.
    virtual std::string admit(const SourcePtr& source) = 0;
    /// In the order of decoding, without gaps: at least all that start from `from` to `to`.
    virtual std::vector<CodedFrame> index(const SourcePtr& source, Seconds from, Seconds to) = 0;
};

struct CopyPlan {
    std::vector<Copy> copies;                        ///< In the order of the output.
    std::map<const Source*, std::string> obstacles;  ///< What `Splicer::admit` said.
};

/// Finds the frames that can be copied with a result as exact as encoding them.
CopyPlan plan_copies(const RenderPlan& plan, Splicer& splicer);

/// Why the plan alone keeps a segment from being copied; empty if it does not.
std::string planned_obstacle(const RenderPlan& plan, const FrameGraph& graph);

/// The footage of a graph that at most turns and converts it, or else null.
const primitive::Footage* bare_footage(const FrameGraph& graph);

/// Why those of a segment's frames that are not copied must be encoded.
std::string reason_to_encode(const RenderPlan& plan, const Segment& segment, const CopyPlan& copies);

/// Why the audio cannot be its source's own packets; empty if, as far as the plan shows, it can.
std::string reason_to_encode_audio(const Encoding& encoding, const AudioPlan& audio);

}  // namespace vidlang
