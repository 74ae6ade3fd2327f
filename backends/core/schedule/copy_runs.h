#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// One compressed frame of a source.
struct CodedFrame {
    Seconds start;
    bool keyframe = false;       ///< Nothing that is shown after it refers to anything before it.
    bool intact = true;          ///< It is well formed, and needs no parameters but those of the file's header.
    bool leading = false;        ///< It is shown before the keyframe that it follows, and only others like it need it.
    bool ends_sequence = false;  ///< What follows it is decoded afresh.
};

/// What a codec allows.
struct SpliceRules {
    std::int64_t shortest_copy = 6;  ///< A shorter one saves less than the keyframe after it costs.
    bool keyframes_may_adjoin = true;
};

/// Output frames that are a source's own packets, from the keyframe at `start` on.
struct Copy {
    FrameRange frames;
    SourcePtr source;
    Seconds start;
    Seconds last_start;  ///< Of the frame that is shown last.
    /// The source's time at the start of `frames`.
    Seconds origin;
    Seconds step;              ///< The length of one of `frames`.
    bool on_grid = true;       ///< Each packet is one of `frames`. Otherwise they keep their own spacing.
    std::int64_t packets = 0;  ///< Not counting those that are `skipped`.
    std::int64_t skipped = 0;  ///< The leading frames that follow its first keyframe.
    int reordering = 0;        ///< The most frames by which a packet is decoded after its turn to be shown.

    /// When the source frame that starts at `time` is shown, in frames from the copy's first.
    Rational position_of(Seconds time) const;
};

/// The highest `reordering` among them.
int reordering_of(const std::vector<Copy>& copies);

/// Appends the copies in a segment that is nothing but footage, at its own speed. `coded` is as `Splicer::index` gives
/// it. Unless they are `on_grid`, the frames keep their spacing, and move by at most half a frame.
void find_copies(const Segment& segment, const std::vector<CodedFrame>& coded, SpliceRules rules, bool on_grid,
                 std::vector<Copy>& copies);

}  // namespace vidlang
