#pragma once

#include <optional>

#include "backends/core/planner/layering.h"

namespace vidlang {

/// What the video planner asks of a node: which of its times, and at what size.
///
/// Sizes are handed down instead of results being scaled, so footage is scaled once and text is drawn sharp.
struct VideoRequest {
    FrameRange frames;  ///< Of the output.
    Seconds zero;       ///< The node's time at the middle of output frame n is `time_at(n)`.
    Seconds step;
    Size frame;          ///< In the script's pixels, which crops and positions count in.
    Size pixels;         ///< What that frame is drawn at.
    Size surroundings;   ///< The video that text is set for.
    FrameFormat format;  ///< The working format.
    Anchor anchor;       ///< Where text sits in the frame.
    bool opaque = true;
    Pace pace;  ///< As in `primitive::Footage`.
    int speed_ramps = 0;

    Seconds time_at(std::int64_t n) const { return zero + step * exact_steps(pace, n); }
    Seconds time() const { return time_at(frames.begin); }
    layering::Background background() const { return {pixels, format, opaque}; }
    /// A size in the script's pixels as it is drawn.
    Size drawn(Size size) const;

    /// The frames whose time is in (from, to]. A frame shows what starts before its middle, hence the open start.
    VideoRequest within(std::optional<Seconds> from, std::optional<Seconds> to) const;
    /// The leading frames whose time stays in (from, to]; at least one.
    VideoRequest while_within(std::optional<Seconds> from, std::optional<Seconds> to) const;
    VideoRequest of_frames(FrameRange range) const;
    /// For a node whose time 0 is this one's `start`.
    VideoRequest starting_at(Seconds start) const;
    /// For a node that has a frame of its own.
    VideoRequest framed(Size own, Size drawn_at) const;
    VideoRequest see_through() const;
    /// With every frame at one time.
    VideoRequest holding(Seconds held) const;
    VideoRequest holding_last_frame(const Node& node) const;
    /// For the input of a speed ramp, whose frames all lie in that run of it.
    VideoRequest retimed(const std::shared_ptr<const Retiming>& retiming, const Retiming::Run& run) const;

    /// A leg's values over the output frames from `first` on.
    Ramp ramp(const Curve::Leg& leg, std::int64_t first) const;
    /// Calls `visit(request, leg)` for each run of frames that lies on one leg of the curve.
    void for_each_leg(const Curve& curve,
                      const std::function<void(const VideoRequest&, const Curve::Leg&)>& visit) const;

private:
    /// Stands for the times of the frames from `first` on in a cache key.
    std::string times_from(std::int64_t first) const;
};

}  // namespace vidlang
