#include "backends/core/planner/video_request.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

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
        if (!pace.is_even()) {
            FrameRange open = frames;
            while (!open.empty()) {
                const std::int64_t middle = open.begin + open.count() / 2;
                open = (time_at(middle) > time) == (step > 0) ? FrameRange{open.begin, middle}
                                                              : FrameRange{middle + 1, open.end};
            }
            return open.begin;
        }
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

VideoRequest VideoRequest::holding(Seconds held) const {
    VideoRequest request = *this;
    request.zero = held;
    request.step = 0;
    request.pace = {};
    return request;
}

VideoRequest VideoRequest::holding_last_frame(const Node& node) const {
    // The frame that was last seen, rather than a sliver of the next that a cut between frames leaves at the end.
    const Rational rate = node.format.rate.value_or(30);
    const Rational last = std::max<std::int64_t>((node.length * rate).round(), 1);
    return holding(std::min((last - Rational(1, 2)) / rate, node.length));
}

VideoRequest VideoRequest::retimed(const std::shared_ptr<const Retiming>& retiming, const Retiming::Run& run) const {
    VideoRequest request = *this;
    if (run.is_steady) {
        request.zero = run.from.input + (zero - run.from.output) * run.mean_speed();
        request.step = step * run.mean_speed();
        return request;
    }
    if (step == 0) {
        return holding(retiming->input_time(zero));
    }
    if (++request.speed_ramps > limits::stretches) {
        throw Fault(FaultKind::limit,
                    fmt::format("a video passes the limit of {} nested speed ramps", limits::stretches));
    }
    // Any step would do, since the pace counts in small parts of it.
    const int sign = step > 0 ? 1 : -1;
    request.step = Seconds(sign, 30);
    const Rational parts_per_second = 30 * parts_of_a_step;
    const std::int64_t earliest = (run.from.input * parts_per_second).floor() + 1;
    const std::int64_t latest = (run.to.input * parts_per_second).floor();
    const auto position = [=, outer = *this](std::int64_t k) {
        const Seconds output = std::clamp(outer.time_at(outer.frames.begin + k), run.from.output, run.to.output);
        const std::int64_t parts = (retiming->input_time(output) * parts_per_second).round();
        return static_cast<double>(sign * std::min(std::max(parts, earliest), latest)) / parts_of_a_step;
    };
    request.zero = request.step * Rational(std::llround(position(-frames.begin) * parts_of_a_step), parts_of_a_step);
    request.pace = Pace(position, retiming->fingerprint() + times_from(frames.begin)).from(-frames.begin);
    return request;
}

std::string VideoRequest::times_from(std::int64_t first) const {
    return fmt::format(" {} {} {}", time_at(first).fraction(), step.fraction(), pace.from(first).fingerprint());
}

Ramp VideoRequest::ramp(const Curve::Leg& leg, std::int64_t first) const {
    const double value = leg.at(time_at(first));
    if (leg.is_level() || step == 0) {
        return {value};
    }
    if (leg.easing == Easing::linear) {
        return {value, leg.slope() * step.to_double(), pace.from(first)};
    }
    const std::string recipe = fmt::format("{} {} {} {} {} {}{}", (*leg.to - *leg.from).fraction(), leg.first, leg.last,
                                           static_cast<int>(leg.easing), leg.limits.low, leg.limits.high,
                                           starting_at(*leg.from).times_from(first));
    return {value, 1,
            Pace([leg, first, times = *this](std::int64_t k) { return leg.at(times.time_at(first + k)); }, recipe)};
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
