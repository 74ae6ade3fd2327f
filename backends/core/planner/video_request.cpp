#include "backends/core/planner/video_request.h"

#include <algorithm>

namespace vidlang {

Size VideoRequest::drawn(Size size) const {
    return {rescaled(size.width, pixels.width, frame.width), rescaled(size.height, pixels.height, frame.height)};
}

VideoRequest VideoRequest::within(std::optional<Seconds> from, std::optional<Seconds> to) const {
    if (step == 0) {
        const bool inside = (!from || zero > *from) && (!to || zero <= *to);
        return inside ? *this : of_frames({frames.begin, frames.begin});
    }
    const auto crossing = [&](Seconds time) {
        const Rational exact = (time - zero) / step;
        return std::clamp(step > 0 ? exact.floor() + 1 : exact.ceil(), frames.begin, frames.end);
    };
    if (step < 0) {
        std::swap(from, to);
    }
    return of_frames({from ? crossing(*from) : frames.begin, to ? crossing(*to) : frames.end});
}

VideoRequest VideoRequest::while_within(std::optional<Seconds> from, std::optional<Seconds> to) const {
    const std::int64_t end = step < 0 ? within(from, {}).frames.end : within({}, to).frames.end;
    return of_frames({frames.begin, std::max(end, frames.begin + 1)});
}

VideoRequest VideoRequest::of_frames(FrameRange range) const {
    VideoRequest request = *this;
    request.frames = range;
    return request;
}

VideoRequest VideoRequest::starting_at(Seconds start) const {
    VideoRequest request = *this;
    request.zero -= start;
    return request;
}

VideoRequest VideoRequest::framed(Size own, Size drawn_at) const {
    VideoRequest request = *this;
    request.frame = request.surroundings = own;
    request.pixels = drawn_at;
    request.anchor = {};
    return request;
}

VideoRequest VideoRequest::see_through() const {
    VideoRequest request = *this;
    request.opaque = false;
    return request;
}

Ramp VideoRequest::ramp(const Curve::Leg& leg, std::int64_t first) const {
    return {leg.at(zero + step * first), leg.slope() * step.to_double()};
}

void VideoRequest::for_each_leg(const Curve& curve,
                                const std::function<void(const VideoRequest&, const Curve::Leg&)>& visit) const {
    for (VideoRequest rest = *this; !rest.frames.empty();) {
        const Curve::Leg leg = curve.leg_at(rest.time());
        const VideoRequest part = rest.while_within(leg.from, leg.to);
        visit(part, leg);
        rest.frames.begin = part.frames.end;
    }
}

}  // namespace vidlang
