#include "backends/core/plan/sound_planner.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/plan/budget.h"

namespace vidlang {
namespace {

/// Maps a track's time to the output's. Speed never enters it, because a stretch has a plan of its own.
struct Placing {
    Seconds origin;
    bool backwards = false;
    Seconds output_time(Seconds time) const { return backwards ? origin - time : origin + time; }
    Seconds track_time(Seconds output) const { return backwards ? origin - output : output - origin; }
};

struct Fader {
    Curve curve;
    Placing placing;
    bool equal_power = false;
};

/// What the planner asks of a track: the part of it that falls between two output times.
struct Hearing {
    Seconds from;
    Seconds to;
    Placing placing;
    double gain = 1;
    std::shared_ptr<const std::vector<Fader>> faders = std::make_shared<const std::vector<Fader>>();
    int stretches = 0;

    /// In the time of the track that `other` places, earliest first.
    std::pair<Seconds, Seconds> range_in(Placing other) const {
        const Seconds a = other.track_time(from);
        const Seconds b = other.track_time(to);
        return {std::min(a, b), std::max(a, b)};
    }
    /// For a track that lies between these times of this one.
    Hearing part(Seconds start, Seconds end) const {
        Hearing inner = *this;
        inner.placing.origin = placing.output_time(start);
        const Seconds far = placing.output_time(end);
        inner.from = std::max(from, std::min(inner.placing.origin, far));
        inner.to = std::min(to, std::max(inner.placing.origin, far));
        return inner;
    }
};

void check_voices(const std::vector<Strand>& strands) {
    std::priority_queue<std::int64_t, std::vector<std::int64_t>, std::greater<>> ends;
    for (const Strand& strand : strands) {
        while (!ends.empty() && ends.top() <= strand.samples.begin) {
            ends.pop();
        }
        ends.push(strand.samples.end);
        if (ends.size() > limits::voices) {
            throw Fault(FaultKind::limit, fmt::format("more than the limit of {} sounds play at once", limits::voices));
        }
    }
}

class SoundPlanner {
public:
    explicit SoundPlanner(SoundFormat format) : format_(format) {}

    SoundPlan plan_all(const Track& track, const Hearing& hearing) {
        SoundPlan result{format_, sample_at(hearing.to), {}};
        plan(track, hearing, result.strands);
        std::stable_sort(result.strands.begin(), result.strands.end(),
                         [](const Strand& a, const Strand& b) { return a.samples.begin < b.samples.begin; });
        check_voices(result.strands);
        return result;
    }

private:
    using Strands = std::vector<Strand>;

    std::int64_t sample_at(Seconds time) const { return (time * format_.rate).round(); }

    void plan(const Track& track, const Hearing& hearing, Strands& out) {
        budget_.spend();
        if (hearing.from < hearing.to && hearing.gain != 0) {
            std::visit([&](const auto& operation) { this->plan_op(operation, track, hearing, out); }, track.operation);
        }
    }

    /// Folds the faders that are level over the hearing into its gain, so that they do not pile up in long chains.
    Hearing settled(Hearing hearing, std::optional<Fader> added = std::nullopt) {
        std::vector<Fader> faders = *hearing.faders;
        if (added) {
            faders.push_back(std::move(*added));
        }
        budget_.spend(static_cast<std::int64_t>(faders.size()));
        std::erase_if(faders, [&](const Fader& fader) {
            const auto [from, to] = hearing.range_in(fader.placing);
            const double level = fader.curve.at(from);
            const auto inside = fader.curve.between(from, to);
            if (fader.curve.at(to) != level ||
                std::any_of(inside.begin(), inside.end(), [&](const Keyframe& k) { return k.value != level; })) {
                return false;
            }
            hearing.gain *= fader.equal_power ? std::sin(level * std::numbers::pi / 2) : level;
            return true;
        });
        hearing.faders = std::make_shared<const std::vector<Fader>>(std::move(faders));
        return hearing;
    }

    Envelope envelope_of(const Fader& fader, const Hearing& hearing, std::int64_t first_sample) {
        Envelope envelope{{}, fader.equal_power};
        const auto add = [&](Seconds time, double gain) {
            const Rational sample = fader.placing.output_time(time) * format_.rate - first_sample;
            envelope.points.push_back({sample.to_double(), gain});
        };
        const auto [from, to] = hearing.range_in(fader.placing);
        add(from, fader.curve.at(from));
        for (const Keyframe& keyframe : fader.curve.between(from, to)) {
            add(keyframe.time, keyframe.value);
        }
        add(to, fader.curve.at(to));
        if (fader.placing.backwards) {
            std::reverse(envelope.points.begin(), envelope.points.end());
        }
        budget_.spend(static_cast<std::int64_t>(envelope.points.size()));
        return envelope;
    }

    void emit(decltype(Strand::voice) sound, const Hearing& asked, Strands& out) {
        const Hearing hearing = asked.faders->empty() ? asked : settled(asked);
        Strand strand{{sample_at(hearing.from), sample_at(hearing.to)}, std::move(sound), {}};
        if (strand.samples.empty() || hearing.gain == 0) {
            return;
        }
        if (hearing.gain != 1) {
            strand.envelopes.push_back({{{0, hearing.gain}}});
        }
        for (const Fader& fader : *hearing.faders) {
            strand.envelopes.push_back(envelope_of(fader, hearing, strand.samples.begin));
        }
        out.push_back(std::move(strand));
        Budget::check_segments(++strands_);
    }

    /// The track's sample at the first of the hearing's.
    std::int64_t first_sample(const Hearing& hearing) const {
        const std::int64_t begin = sample_at(hearing.from);
        return hearing.placing.backwards ? sample_at(hearing.placing.origin) - begin - 1
                                         : sample_at(-hearing.placing.origin) + begin;
    }

    void plan_op(const op::Recording& recording, const Track& /*track*/, const Hearing& hearing, Strands& out) {
        const Source& source = *recording.source;
        if (source.cut_off && hearing.range_in(hearing.placing).second > *source.cut_off) {
            refuse_early_end(source, *source.cut_off);
        }
        emit(voice::Recording{recording.source, recording.stream, first_sample(hearing), hearing.placing.backwards},
             hearing, out);
    }

    void plan_op(const op::Tone& tone, const Track& /*track*/, const Hearing& hearing, Strands& out) {
        // Backwards, a sine is the same sine at the opposite frequency.
        const int sign = hearing.placing.backwards ? -1 : 1;
        emit(voice::Tone{tone.hertz * sign, first_sample(hearing) * sign}, hearing, out);
    }

    void plan_op(const op::Window& window, const Track& track, Hearing hearing, Strands& out) {
        hearing.placing.origin = hearing.placing.output_time(-window.start);
        plan(*track.inputs[0], hearing, out);
    }

    void plan_op(const op::Sequence& sequence, const Track& track, const Hearing& hearing, Strands& out) {
        const auto [from, to] = hearing.range_in(hearing.placing);
        const std::vector<Seconds>& ends = sequence.ends;
        for (auto end = std::upper_bound(ends.begin(), ends.end(), from); end != ends.end(); ++end) {
            plan(*track.inputs[end - ends.begin()], hearing.part(end == ends.begin() ? 0 : *std::prev(end), *end), out);
            if (*end >= to) {
                break;
            }
        }
    }

    void plan_op(const op::Layers& layers, const Track& track, const Hearing& hearing, Strands& out) {
        const auto [from, to] = hearing.range_in(hearing.placing);
        for (std::size_t i = 0; i < track.inputs.size() && layers.starts[i] < to; ++i) {
            const Seconds end = layers.starts[i] + track.inputs[i]->length;
            if (end > from) {
                plan(*track.inputs[i], hearing.part(layers.starts[i], end), out);
            }
        }
    }

    void plan_op(const op::Repeat& /*repeat*/, const Track& track, const Hearing& hearing, Strands& out) {
        const Track& input = *track.inputs[0];
        const auto [from, to] = hearing.range_in(hearing.placing);
        const std::int64_t first = (from / input.length).floor();
        const std::int64_t last = (to / input.length).ceil();
        Budget::check_segments(last - first);
        for (std::int64_t turn = first; turn < last; ++turn) {
            plan(input, hearing.part(input.length * turn, input.length * (turn + 1)), out);
        }
    }

    void plan_op(const op::Reverse& /*reverse*/, const Track& track, Hearing hearing, Strands& out) {
        hearing.placing = {hearing.placing.output_time(track.length), !hearing.placing.backwards};
        plan(*track.inputs[0], hearing, out);
    }

    void plan_op(const op::Level& level, const Track& track, const Hearing& hearing, Strands& out) {
        plan(*track.inputs[0], settled(hearing, Fader{level.curve, hearing.placing}), out);
    }

    void plan_op(const op::Fade& fade, const Track& track, const Hearing& hearing, Strands& out) {
        const Fader fader{Curve::fade(fade.in, fade.out, track.length), hearing.placing, fade.equal_power};
        plan(*track.inputs[0], settled(hearing, fader), out);
    }

    void plan_op(const op::Speed& /*speed*/, const Track& track, const Hearing& hearing, Strands& out) {
        plan_stretch(track, hearing, out);
    }

    void plan_op(const op::Pitch& /*pitch*/, const Track& track, const Hearing& hearing, Strands& out) {
        plan_stretch(track, hearing, out);
    }

    /// Blanks and pictures are silent.
    template <class Unheard>
    void plan_op(const Unheard& /*unheard*/, const Track& /*track*/, const Hearing& /*hearing*/, Strands& /*out*/) {}

    void plan_stretch(const Track& track, const Hearing& hearing, Strands& out) {
        if (hearing.stretches >= limits::stretches) {
            throw Fault(FaultKind::limit, fmt::format("a sound passes the limit of {} nested changes of speed or pitch",
                                                      limits::stretches));
        }
        Rational tempo = 1;
        double pitch = 1;
        const Track* input = &track;
        for (;; input = input->inputs[0].get()) {
            if (const auto* speed = std::get_if<op::Speed>(&input->operation)) {
                tempo = tempo * speed->factor;
            } else if (const auto* shift = std::get_if<op::Pitch>(&input->operation)) {
                pitch *= shift->factor;
            } else {
                break;
            }
        }
        // The run starts and ends a little outside what is heard, so that a later cut does not hear it warm up,
        // and does not wait for all that comes before it either.
        const Seconds margin(1, 4);
        Hearing wide = hearing;
        wide.from -= margin;
        wide.to += margin;
        wide = wide.part(0, track.length);
        const Hearing inner{.to = (wide.to - wide.from) * tempo,
                            .placing = {(hearing.placing.origin - wide.from) * tempo, hearing.placing.backwards},
                            .stretches = hearing.stretches + 1};
        auto nested = std::make_shared<const SoundPlan>(plan_all(*input, inner));
        if (!nested->strands.empty()) {
            emit(voice::Stretch{std::move(nested), tempo.to_double(), pitch, sample_at(hearing.from - wide.from)},
                 hearing, out);
        }
    }

    SoundFormat format_;
    Budget budget_;
    std::int64_t strands_ = 0;
};

}  // namespace

SoundPlan flatten_sound(const Track& track, SoundFormat format) {
    return SoundPlanner(format).plan_all(track, {.to = track.length});
}

}  // namespace vidlang
