#include "backends/core/plan/view.h"

#include <algorithm>

namespace vidlang {

Size View::drawn(Size size) const {
    return {rescaled(size.width, pixels.width, frame.width), rescaled(size.height, pixels.height, frame.height)};
}

View View::within(std::optional<Seconds> from, std::optional<Seconds> to) const {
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

View View::while_within(std::optional<Seconds> from, std::optional<Seconds> to) const {
    const std::int64_t end = step < 0 ? within(from, {}).frames.end : within({}, to).frames.end;
    return of_frames({frames.begin, std::max(end, frames.begin + 1)});
}

View View::of_frames(FrameRange range) const {
    View view = *this;
    view.frames = range;
    return view;
}

View View::starting_at(Seconds start) const {
    View view = *this;
    view.zero -= start;
    return view;
}

View View::framed(Size own, Size drawn_at) const {
    View view = *this;
    view.frame = view.surroundings = own;
    view.pixels = drawn_at;
    view.anchor = {};
    return view;
}

View View::see_through() const {
    View view = *this;
    view.opaque = false;
    return view;
}

Ramp View::ramp(const Curve::Leg& leg, std::int64_t first) const {
    return {leg.at(zero + step * first), leg.slope() * step.to_double()};
}

void View::for_each_leg(const Curve& curve, const std::function<void(const View&, const Curve::Leg&)>& visit) const {
    for (View rest = *this; !rest.frames.empty();) {
        const Curve::Leg leg = curve.leg_at(rest.time());
        const View part = rest.while_within(leg.from, leg.to);
        visit(part, leg);
        rest.frames.begin = part.frames.end;
    }
}

}  // namespace vidlang
