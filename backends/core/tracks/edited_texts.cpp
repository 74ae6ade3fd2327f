#include "backends/core/tracks/edited_texts.h"

#include <algorithm>
#include <map>
#include <span>

#include <fmt/format.h>

#include "backends/core/base/deep_stack.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

namespace vidlang {
namespace {

/// The part of a node that is asked for, and where it lands: its time t is shown at `offset + scale * t`.
struct TextRequest {
    Seconds from;
    Seconds to;
    Seconds offset;
    Rational scale = 1;

    /// For an input whose time zero lies at `start` of this node.
    TextRequest starting_at(Seconds start) const { return {from - start, to - start, offset + scale * start, scale}; }
};

/// One unbroken part of a text.
struct TextPart {
    const TimedText* text = nullptr;
    Seconds from;
    Seconds to;
    /// The text's own times at `from` and at `to`.
    Seconds own_from;
    Seconds own_to;
    Origin origin;

    /// False where the text starts over, as in a loop.
    bool goes_on_in(const TextPart& next) const {
        return to == next.from && (own_from < own_to ? own_to <= next.own_from && next.own_from < next.own_to
                                                     : own_to >= next.own_from && next.own_from > next.own_to);
    }
};

class TextCollector {
public:
    std::vector<TextPart> parts_of(const Node& node) && {
        // Most streams are shallow, and a thread for each would slow a script that adds chapters in a loop.
        const auto work = [&] { collect(node, {0, node.length}); };
        node.depth < 100 ? work() : on_deep_stack(work);
        return std::move(parts_);
    }

private:
    void collect(const Node& node, TextRequest request) {
        if (++steps_ > limits::planning_steps || static_cast<std::int64_t>(parts_.size()) > limits::segments) {
            throw Fault(
                FaultKind::limit,
                fmt::format("a subtitle track or the chapters have passed the limit of {} pieces", limits::segments),
                "leave them out with `tracks: \"main\"`, or with `picture` and `sound`");
        }
        request.from = std::max(request.from, Seconds(0));
        request.to = std::min(request.to, node.length);
        // Only the edits of time are ever applied to such a stream, and a `Blank` holds nothing.
        const Operation& operation = node.operation;
        if (request.from >= request.to) {
            return;
        }
        if (const auto* leaf = std::get_if<op::Texts>(&operation)) {
            take(leaf->texts.get(), request, node.made_by);
        } else if (const auto* cut = std::get_if<op::Window>(&operation)) {
            collect(*node.inputs[0], request.starting_at(-cut->start));
        } else if (const auto* joined = std::get_if<op::Sequence>(&operation)) {
            collect_sequence(joined->ends, node, request);
        } else if (const auto* layers = std::get_if<op::Layers>(&operation)) {
            for (std::size_t at = 0; at < node.inputs.size() && layers->starts[at] < request.to; ++at) {
                collect(*node.inputs[at], request.starting_at(layers->starts[at]));
            }
        } else if (const auto* speed = std::get_if<op::Speed>(&operation)) {
            collect(*node.inputs[0], {request.from * speed->factor, request.to * speed->factor, request.offset,
                                      request.scale / speed->factor});
        } else if (const auto* retime = std::get_if<op::Retime>(&operation)) {
            collect_retimed(*retime->retiming, *node.inputs[0], request);
        } else if (std::holds_alternative<op::Reverse>(operation)) {
            collect(*node.inputs[0], {node.length - request.to, node.length - request.from,
                                      request.offset + request.scale * node.length, -request.scale});
        } else if (std::holds_alternative<op::Repeat>(operation)) {
            const Seconds period = node.inputs[0]->length;
            for (Seconds start = period * (request.from / period).floor(); start < request.to; start += period) {
                collect(*node.inputs[0], request.starting_at(start));
            }
        } else if (std::holds_alternative<op::Fade>(operation)) {
            collect(*node.inputs[0], request);
        } else if (!std::holds_alternative<op::Blank>(operation)) {
            throw Fault(FaultKind::engine_failure, "cues or chapters went through an edit that cannot move them");
        }
    }

    void collect_sequence(const std::vector<Seconds>& ends, const Node& node, const TextRequest& request) {
        auto at = static_cast<std::size_t>(std::upper_bound(ends.begin(), ends.end(), request.from) - ends.begin());
        for (; at < ends.size() && (at == 0 || ends[at - 1] < request.to); ++at) {
            collect(*node.inputs[at], request.starting_at(at == 0 ? 0 : ends[at - 1]));
        }
    }

    void collect_retimed(const Retiming& retiming, const Node& input, const TextRequest& request) {
        const std::size_t first = parts_.size();
        const TextRequest own{retiming.input_time(request.from), retiming.input_time(request.to)};
        collect(input, own);
        // The ends are taken as they came, since a time may lose its last digits on the way there and back.
        const auto shown = [&](Seconds time) {
            const Seconds inner = time == own.to ? request.to : retiming.output_time(time);
            return request.offset + request.scale * (time == own.from ? request.from : inner);
        };
        for (TextPart& part : std::span(parts_).subspan(first)) {
            part.from = shown(part.from);
            part.to = shown(part.to);
            if (request.scale < 0) {
                std::swap(part.from, part.to);
                std::swap(part.own_from, part.own_to);
            }
        }
    }

    void take(const TimedTexts& texts, const TextRequest& request, Origin origin) {
        for (const TimedText* text : texts.during(request.from, request.to)) {
            Seconds first = std::max(text->from, request.from);
            Seconds last = std::min(text->to, request.to);
            if (request.scale < 0) {
                std::swap(first, last);
            }
            parts_.push_back({text, request.offset + request.scale * first, request.offset + request.scale * last,
                              first, last, text->origin.line != 0 ? text->origin : origin});
        }
    }

    std::vector<TextPart> parts_;
    std::int64_t steps_ = 0;
};

}  // namespace

std::vector<TimedText> edited_cues(const Node& subtitles) {
    std::vector<TextPart> parts = TextCollector().parts_of(subtitles);
    std::stable_sort(parts.begin(), parts.end(), [](const TextPart& a, const TextPart& b) { return a.from < b.from; });
    std::vector<TimedText> cues;
    // The latest part of each text, and the cue that it went into.
    std::map<const TimedText*, std::pair<const TextPart*, std::size_t>> latest;
    for (const TextPart& part : parts) {
        auto& [before, cue] = latest[part.text];
        if (before != nullptr && before->goes_on_in(part)) {
            cues[cue].to = part.to;
        } else {
            cue = cues.size();
            cues.push_back({part.from, part.to, part.text->runs, part.origin});
        }
        before = &part;
    }
    return cues;
}

std::vector<TimedText> edited_chapters(const Media& media) {
    const NodePtr node = media.stream(StreamKind::chapters);
    std::vector<TimedText> chapters = node ? edited_cues(*node) : std::vector<TimedText>();
    for (std::size_t at = 1; at < chapters.size(); ++at) {
        chapters[at - 1].to = std::min(chapters[at - 1].to, chapters[at].from);
    }
    std::erase_if(chapters, [](const TimedText& chapter) { return chapter.from >= chapter.to; });
    return chapters;
}

}  // namespace vidlang
