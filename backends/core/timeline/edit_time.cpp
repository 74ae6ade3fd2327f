#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/edit.h"
#include "backends/core/timeline/remainder.h"

namespace vidlang::edit {
namespace {

template <class Change>
Media on_every_stream(Media media, Change change) {
    for (Stream& stream : media.streams) {
        stream.node = change(stream.node);
    }
    return media;
}

struct TimeRange {
    Seconds from;
    Seconds to;
};

TimeRange resolved_range(const char* command, const Media& media, Seconds from, std::optional<Seconds> to,
                         const Warn& warn) {
    const Seconds length = media.length();
    const auto from_start = [&](Seconds time) { return time < 0 ? length + time : time; };
    const TimeRange asked{from_start(from), to ? from_start(*to) : length};
    const TimeRange range{std::max(asked.from, Seconds(0)), std::min(asked.to, length)};
    const std::string lasts = fmt::format("{} lasts {}", media.described(), time_text(length));
    if (range.from >= range.to) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("`{}` has an empty range, from {} to {}: {}", command, time_text(asked.from),
                                time_text(asked.to), lasts),
                    "both times are positions in the clip, not lengths; a negative one counts from the end");
    }
    const Seconds frame = 1 / (media.video() ? media.rate() : 30);
    if (asked.to - length > frame) {
        warn(EditWarning::cut_past_end, fmt::format("`{}` reaches to {}, but {}", command, time_text(asked.to), lasts),
             "it stops at the end");
    } else if (asked.from < -frame) {
        warn(EditWarning::cut_past_end,
             fmt::format("`{}` starts {} before the end, but {}", command, time_text(-from), lasts),
             "it starts at the beginning");
    }
    return range;
}

NodePtr sped_up(const NodePtr& node, Rational factor) {
    // Two changes of speed become one, so that audio is stretched once.
    const auto* inner = std::get_if<op::Speed>(&node->operation);
    const NodePtr& input = inner != nullptr ? node->inputs[0] : node;
    const Rational total = inner != nullptr ? inner->factor * factor : factor;
    return total == 1 ? input : make_node(op::Speed{total}, {input}, node->length / factor);
}

}  // namespace

Media cut(const Media& media, Seconds from, std::optional<Seconds> to, const Warn& warn, Origin origin) {
    const TimeRange kept = resolved_range("cut", media, from, to, warn);
    return on_every_stream(media, [&](const NodePtr& t) { return window(t, kept.from, kept.to - kept.from, origin); });
}

Media remove(const Media& media, Seconds from, Seconds to, const Warn& warn) {
    const TimeRange gone = resolved_range("remove", media, from, to, warn);
    if (gone.to - gone.from == media.length()) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("`remove` leaves nothing: {} lasts {}", media.described(), time_text(media.length())));
    }
    return on_every_stream(media, [&](const NodePtr& t) { return remainder_of(t, gone.from, gone.to); });
}

Media speed(const Media& media, Rational factor) {
    if (media.length() / factor <= 0) {
        throw Fault(FaultKind::out_of_range, "at this speed nothing is left of the clip");
    }
    return on_every_stream(media, [&](const NodePtr& t) { return sped_up(t, factor); });
}

Media speed_ramp(const Media& media, const Curve& factor) {
    const auto retiming = std::make_shared<const Retiming>(factor, media.length());
    if (const auto runs = retiming->runs_during(0, retiming->length()); runs.size() == 1 && runs[0].is_steady) {
        return speed(media, runs[0].mean_speed());
    }
    return on_every_stream(media,
                           [&](const NodePtr& t) { return make_node(op::Retime{retiming}, {t}, retiming->length()); });
}

Media loop_until(const Media& media, Seconds length) {
    if (length <= 0) {
        throw Fault(FaultKind::out_of_range, "this loop would last no time at all");
    }
    return on_every_stream(media, [&](const NodePtr& t) {
        return length <= t->length ? window(t, 0, length) : make_node(op::Repeat{}, {t}, length);
    });
}

Media delay(const Media& media, Seconds time) {
    return on_every_stream(media, [&](const NodePtr& t) { return sequence({make_leaf(op::Blank{}, time), t}); });
}

Media hold(const Media& media, Seconds time) {
    Media held = media;
    for (auto& [kind, node, label] : held.streams) {
        node = kind == StreamKind::video ? sequence({node, make_node(op::Freeze{}, {node}, time)})
                                         : lasting(node, node->length + time);
    }
    return held;
}

Media reverse(const Media& media) {
    return on_every_stream(media, [](const NodePtr& t) {
        return std::holds_alternative<op::Reverse>(t->operation) ? t->inputs[0] : make_effect(op::Reverse{}, t);
    });
}

Media fade(const Media& media, Seconds in, Seconds out, const Warn& warn) {
    if (in == 0 && out == 0) {
        return media;
    }
    const bool may_grow = media.video() && media.video()->format.elastic;
    if (in + out > media.length() && !may_grow) {
        warn(EditWarning::fade_too_long,
             fmt::format("these fades take {}, but {} lasts {}", time_text(in + out), media.described(),
                         time_text(media.length())),
             "it never reaches full strength; `fade 1 0` fades in only, and `fade 0 1` out only");
    }
    return on_every_stream(media, [&](const NodePtr& t) { return make_effect(op::Fade{in, out}, t); });
}

}  // namespace vidlang::edit
