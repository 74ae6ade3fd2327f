#include "backends/core/planner/audio_planner.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/base/overloaded.h"
#include "backends/core/planner/budget.h"
#include "backends/core/timeline/edit.h"

namespace vidlang {
namespace {

/// Maps a node's time to the output's. Speed never enters it, because a stretch has a plan of its own.
struct TimeMap {
    Seconds origin;
    bool backwards = false;
    Seconds output_time(Seconds time) const { return backwards ? origin - time : origin + time; }
    Seconds node_time(Seconds output) const { return backwards ? origin - output : output - origin; }
};

struct Fader {
    Curve curve;
    TimeMap time_map;
    bool equal_power = false;
};

/// What the planner asks of a node: the part of it that falls between two output times.
struct AudioRequest {
    Seconds from;
    Seconds to;
    TimeMap time_map;
    double gain = 1;
    std::shared_ptr<const std::vector<Fader>> faders = std::make_shared<const std::vector<Fader>>();
    int stretches = 0;
    /// The channels that the node's loudness counts on: the plan's, until a gain further up has allowed for those.
    int channels = 2;

    /// In the time of the node that `other` places, earliest first.
    std::pair<Seconds, Seconds> range_in(TimeMap other) const {
        const Seconds a = other.node_time(from);
        const Seconds b = other.node_time(to);
        return {std::min(a, b), std::max(a, b)};
    }
    /// For a node that lies between these times of this one.
    AudioRequest part(Seconds start, Seconds end) const {
        AudioRequest inner = *this;
        inner.time_map.origin = time_map.output_time(start);
        const Seconds far = time_map.output_time(end);
        inner.from = std::max(from, std::min(inner.time_map.origin, far));
        inner.to = std::min(to, std::max(inner.time_map.origin, far));
        return inner;
    }
};

void check_simultaneous_clips(const std::vector<AudioClip>& clips) {
    std::priority_queue<std::int64_t, std::vector<std::int64_t>, std::greater<>> ends;
    for (const AudioClip& clip : clips) {
        while (!ends.empty() && ends.top() <= clip.samples.begin) {
            ends.pop();
        }
        ends.push(clip.samples.end);
        if (ends.size() > limits::simultaneous_clips) {
            throw Fault(FaultKind::limit,
                        fmt::format("more than the limit of {} sounds play at once", limits::simultaneous_clips));
        }
    }
}

class AudioPlanner {
public:
    explicit AudioPlanner(AudioFormat format) : format_(format) {}

    AudioPlan plan_all(const Node& node, const AudioRequest& request) {
        AudioPlan result{format_, sample_at(request.to), {}};
        plan(node, request, result.clips);
        std::stable_sort(result.clips.begin(), result.clips.end(),
                         [](const AudioClip& a, const AudioClip& b) { return a.samples.begin < b.samples.begin; });
        check_simultaneous_clips(result.clips);
        return result;
    }

private:
    using AudioClips = std::vector<AudioClip>;

    std::int64_t sample_at(Seconds time) const { return (time * format_.rate).round(); }

    void plan(const Node& node, const AudioRequest& request, AudioClips& out) {
        budget_.spend();
        if (request.from < request.to && request.gain != 0) {
            std::visit([&](const auto& operation) { this->plan_op(operation, node, request, out); }, node.operation);
        }
    }

    /// Folds the faders that are level over the request into its gain, so that they do not pile up in long chains.
    AudioRequest settled(AudioRequest request, std::optional<Fader> added = std::nullopt) {
        std::vector<Fader> faders = *request.faders;
        if (added) {
            faders.push_back(std::move(*added));
        }
        budget_.spend(static_cast<std::int64_t>(faders.size()));
        std::erase_if(faders, [&](const Fader& fader) {
            const auto [from, to] = request.range_in(fader.time_map);
            const double level = fader.curve.at(from);
            const auto inside = fader.curve.between(from, to);
            if (fader.curve.at(to) != level ||
                std::any_of(inside.begin(), inside.end(), [&](const Keyframe& k) { return k.value != level; })) {
                return false;
            }
            request.gain *= fader.equal_power ? std::sin(level * std::numbers::pi / 2) : level;
            return true;
        });
        request.faders = std::make_shared<const std::vector<Fader>>(std::move(faders));
        return request;
    }

    Envelope envelope_of(const Fader& fader, const AudioRequest& request, std::int64_t first_sample) {
        Envelope envelope{{}, fader.equal_power};
        const auto add = [&](Seconds time, double gain) {
            const Rational sample = fader.time_map.output_time(time) * format_.rate - first_sample;
            envelope.points.push_back({sample.to_double(), gain});
        };
        const auto [from, to] = request.range_in(fader.time_map);
        add(from, fader.curve.at(from));
        for (const Keyframe& keyframe : fader.curve.between(from, to)) {
            add(keyframe.time, keyframe.value);
        }
        add(to, fader.curve.at(to));
        if (fader.time_map.backwards) {
            std::reverse(envelope.points.begin(), envelope.points.end());
        }
        budget_.spend(static_cast<std::int64_t>(envelope.points.size()));
        return envelope;
    }

    void emit(decltype(AudioClip::source) audio, const AudioRequest& asked, AudioClips& out) {
        const AudioRequest request = asked.faders->empty() ? asked : settled(asked);
        AudioClip clip{{sample_at(request.from), sample_at(request.to)}, std::move(audio), {}};
        if (clip.samples.empty() || request.gain == 0) {
            return;
        }
        if (request.gain != 1) {
            clip.envelopes.push_back({{{0, request.gain}}});
        }
        for (const Fader& fader : *request.faders) {
            clip.envelopes.push_back(envelope_of(fader, request, clip.samples.begin));
        }
        out.push_back(std::move(clip));
        Budget::check_segments(++clips_);
    }

    /// The node's sample at the first of the request's.
    std::int64_t first_sample(const AudioRequest& request) const {
        const std::int64_t begin = sample_at(request.from);
        return request.time_map.backwards ? sample_at(request.time_map.origin) - begin - 1
                                          : sample_at(-request.time_map.origin) + begin;
    }

    /// Plans each edit of an MP4 track as a cut of the stream as it is stored. Between edits it is silent.
    void plan_edits(op::Recording recording, const TrackEdits& list, const Node& node, const AudioRequest& request,
                    AudioClips& out) {
        recording.stored = true;
        const auto [from, to] = request.range_in(request.time_map);
        const auto is_over = [time = from](const TrackEdits::Entry& e) { return e.start + e.length <= time; };
        for (auto entry = std::partition_point(list.edits.begin(), list.edits.end(), is_over);
             entry != list.edits.end() && entry->start < to; ++entry) {
            if (entry->speed == 0) {
                continue;
            }
            const Seconds used = entry->length * entry->speed;
            Media piece{.kind = MediaKind::audio};
            piece.add(StreamKind::audio,
                      window(make_leaf(recording, entry->stamp + used, node.format), entry->stamp, used));
            plan(*edit::speed(piece, entry->speed).audio(), request.part(entry->start, entry->start + entry->length),
                 out);
        }
    }

    void plan_op(const op::Recording& recording, const Node& node, const AudioRequest& request, AudioClips& out) {
        const Source& source = *recording.source;
        if (!recording.stored && source.cut_off && request.range_in(request.time_map).second > *source.cut_off) {
            refuse_early_end(source, *source.cut_off);
        }
        if (const std::optional<TrackEdits>& list = source.audio_streams[recording.stream].edit_list;
            list && !recording.stored) {
            plan_edits(recording, *list, node, request, out);
            return;
        }
        emit(audio_source::Recording{recording.source, recording.stream, first_sample(request),
                                     request.time_map.backwards},
             request, out);
    }

    void plan_op(const op::Tone& tone, const Node& /*node*/, const AudioRequest& request, AudioClips& out) {
        // Backwards, a sine is the same sine at the opposite frequency.
        const int sign = request.time_map.backwards ? -1 : 1;
        emit(audio_source::Tone{tone.hertz * sign, first_sample(request) * sign}, request, out);
    }

    void plan_op(const op::Window& window, const Node& node, AudioRequest request, AudioClips& out) {
        request.time_map.origin = request.time_map.output_time(-window.start);
        plan(*node.inputs[0], request, out);
    }

    void plan_op(const op::Sequence& sequence, const Node& node, const AudioRequest& request, AudioClips& out) {
        const auto [from, to] = request.range_in(request.time_map);
        const std::vector<Seconds>& ends = sequence.ends;
        for (auto end = std::upper_bound(ends.begin(), ends.end(), from); end != ends.end(); ++end) {
            plan(*node.inputs[end - ends.begin()], request.part(end == ends.begin() ? 0 : *std::prev(end), *end), out);
            if (*end >= to) {
                break;
            }
        }
    }

    void plan_op(const op::Layers& layers, const Node& node, const AudioRequest& request, AudioClips& out) {
        const auto [from, to] = request.range_in(request.time_map);
        for (std::size_t i = 0; i < node.inputs.size() && layers.starts[i] < to; ++i) {
            const Seconds end = layers.starts[i] + node.inputs[i]->length;
            if (end > from) {
                plan(*node.inputs[i], request.part(layers.starts[i], end), out);
            }
        }
    }

    void plan_op(const op::Repeat& /*repeat*/, const Node& node, const AudioRequest& request, AudioClips& out) {
        const Node& input = *node.inputs[0];
        const auto [from, to] = request.range_in(request.time_map);
        const std::int64_t first = (from / input.length).floor();
        const std::int64_t last = (to / input.length).ceil();
        Budget::check_segments(last - first);
        for (std::int64_t turn = first; turn < last; ++turn) {
            plan(input, request.part(input.length * turn, input.length * (turn + 1)), out);
        }
    }

    void plan_op(const op::Reverse& /*reverse*/, const Node& node, AudioRequest request, AudioClips& out) {
        request.time_map = {request.time_map.output_time(node.length), !request.time_map.backwards};
        plan(*node.inputs[0], request, out);
    }

    void plan_op(const op::Level& level, const Node& node, AudioRequest request, AudioClips& out) {
        const int own = node.format.channels;
        if (level.in_stereo && (own == 1 ? request.channels > 1 : request.channels == 2)) {
            request.gain *= *level.in_stereo;
            request.channels = std::min(own, 2);
        } else if (level.in_mono && request.channels == 1) {
            request.gain *= *level.in_mono;
            request.channels = own;
        }
        plan(*node.inputs[0], settled(request, Fader{level.curve, request.time_map}), out);
    }

    void plan_op(const op::Fade& fade, const Node& node, const AudioRequest& request, AudioClips& out) {
        const Fader fader{Curve::fade(fade.in, fade.out, node.length), request.time_map, fade.equal_power};
        plan(*node.inputs[0], settled(request, fader), out);
    }

    void plan_op(const op::Speed& /*speed*/, const Node& node, const AudioRequest& request, AudioClips& out) {
        plan_stretch(node, request, out);
    }

    void plan_op(const op::Pitch& /*pitch*/, const Node& node, const AudioRequest& request, AudioClips& out) {
        plan_stretch(node, request, out);
    }

    void plan_op(const op::Filter& step, const Node& node, const AudioRequest& request, AudioClips& out) {
        if (request.stretches >= limits::stretches) {
            throw Fault(FaultKind::limit,
                        fmt::format("a sound passes the limit of {} nested filters", limits::stretches));
        }
        AudioRequest wide = request;
        wide.from -= reach_of(*step.filter);
        wide.to += reach_of(*step.filter);
        wide = wide.part(0, node.length);
        // The input moves by whole samples, so that each of its edits falls on the sample that it would without a
        // filter.
        const std::int64_t start = sample_at(wide.from);
        const Seconds shift(start, format_.rate);
        const AudioRequest inner{.from = wide.from - shift,
                                 .to = wide.to - shift,
                                 .time_map = {request.time_map.origin - shift, request.time_map.backwards},
                                 .stretches = request.stretches + 1,
                                 .channels = request.channels};
        auto nested = std::make_shared<const AudioPlan>(plan_all(*node.inputs[0], inner));
        if (!nested->clips.empty()) {
            emit(audio_source::Filtered{std::move(nested), step.filter, sample_at(-inner.time_map.origin),
                                        sample_at(request.from) - start},
                 request, out);
        }
    }

    void plan_op(const op::Retime& retime, const Node& node, const AudioRequest& request, AudioClips& out) {
        const Retiming& retiming = *retime.retiming;
        const AudioRequest run = stretch_run(node, request);
        const bool backwards = request.time_map.backwards;
        const auto [from, to] = run.range_in(request.time_map);
        const Retiming::Point first{from, retiming.input_time(from)};
        const Retiming::Point last{to, retiming.input_time(to)};
        const Retiming::Point start = backwards ? last : first;
        const Seconds played = last.input - first.input;
        auto nested = std::make_shared<const AudioPlan>(
            plan_all(*node.inputs[0], {.to = played,
                                       .time_map = {backwards ? start.input : -start.input, backwards},
                                       .stretches = request.stretches + 1,
                                       .channels = request.channels}));
        if (nested->clips.empty()) {
            return;
        }
        audio_source::Stretch stretch{std::move(nested), (played / (to - from)).to_double(), 1,
                                      sample_at(request.from - run.from)};
        const auto add = [&](const Retiming::Point& point) {
            stretch.ramp.push_back({(point.output - start.output).abs().to_double() * format_.rate,
                                    (point.input - start.input).abs().to_double() * format_.rate});
        };
        add(first);
        const auto inside = std::ranges::upper_bound(retiming.points(), from, {}, &Retiming::Point::output);
        std::for_each(inside, std::ranges::lower_bound(retiming.points(), to, {}, &Retiming::Point::output), add);
        add(last);
        if (backwards) {
            std::reverse(stretch.ramp.begin(), stretch.ramp.end());
        }
        budget_.spend(std::ssize(stretch.ramp) / 8);
        emit(std::move(stretch), request, out);
    }

    /// Blank and video nodes are silent.
    template <OneOf<op::Blank, op::Texts, op::Footage, op::Flat, op::Text, op::Freeze, op::Effect, op::Orient, op::Crop,
                    op::Layout, op::Overlay, op::Transition, op::Pan, op::Rotate, op::Scale, op::Mask, op::Stabilize,
                    op::Drawn>
                  Unheard>
    void plan_op(const Unheard& /*unheard*/, const Node& /*node*/, const AudioRequest& /*request*/,
                 AudioClips& /*out*/) {}

    /// The part of a node that is stretched. It starts and ends a little outside what is heard, so that a later cut
    /// does not hear it warm up, and does not wait for all that comes before it either.
    static AudioRequest stretch_run(const Node& node, AudioRequest request) {
        if (request.stretches >= limits::stretches) {
            throw Fault(FaultKind::limit, fmt::format("a sound passes the limit of {} nested changes of speed or pitch",
                                                      limits::stretches));
        }
        const Seconds margin(1, 4);
        request.from -= margin;
        request.to += margin;
        return request.part(0, node.length);
    }

    void plan_stretch(const Node& node, const AudioRequest& request, AudioClips& out) {
        const AudioRequest wide = stretch_run(node, request);
        Rational tempo = 1;
        double pitch = 1;
        const Node* input = &node;
        for (;; input = input->inputs[0].get()) {
            if (const auto* speed = std::get_if<op::Speed>(&input->operation)) {
                tempo = tempo * speed->factor;
            } else if (const auto* shift = std::get_if<op::Pitch>(&input->operation)) {
                pitch *= shift->factor;
            } else {
                break;
            }
        }
        const AudioRequest inner{
            .to = (wide.to - wide.from) * tempo,
            .time_map = {(request.time_map.origin - wide.from) * tempo, request.time_map.backwards},
            .stretches = request.stretches + 1,
            .channels = request.channels};
        auto nested = std::make_shared<const AudioPlan>(plan_all(*input, inner));
        if (!nested->clips.empty()) {
            emit(
                audio_source::Stretch{std::move(nested), tempo.to_double(), pitch, sample_at(request.from - wide.from)},
                request, out);
        }
    }

    AudioFormat format_;
    Budget budget_;
    std::int64_t clips_ = 0;
};

}  // namespace

AudioPlan flatten_audio(const Node& node, AudioFormat format) {
    return AudioPlanner(format).plan_all(node, {.to = node.length, .channels = format.channels});
}

}  // namespace vidlang
