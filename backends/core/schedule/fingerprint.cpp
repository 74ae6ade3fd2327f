#include "backends/core/schedule/fingerprint.h"

#include <iterator>

#include <fmt/format.h>

namespace vidlang {
namespace {

/// Spells out a value field by field. {fmt} prints a double in the shortest form that reads back exactly.
class KeyBuilder {
public:
    template <class... Values>
    void add(const Values&... values) {
        (add_one(values), ...);
        text_ += ';';
    }
    std::string hashed() const { return digest(text_); }

    void operator()(const primitive::Footage& footage) {
        add(footage.source->identity, footage.source->video->index, footage.first, footage.step,
            footage.pace.fingerprint());
    }
    void operator()(const primitive::Graphic& graphic) { add(graphic.fingerprint); }
    void operator()(const primitive::Animation& animation) {
        add(animation.fingerprint, animation.first, animation.step);
    }
    void operator()(const primitive::Solid& solid) {
        add(solid.colour.red, solid.colour.green, solid.colour.blue, solid.colour.alpha);
    }
    void operator()(const primitive::Convert& convert) { add(convert.peak_nits); }
    void operator()(const primitive::Effect& effect) {
        for (const EffectStep& step : effect.steps) {
            add(step.effect->name);
            if (step.table) {
                add(step.table->fingerprint);
            }
            for (const Ramp& argument : step.arguments) {
                add(argument);
            }
        }
    }
    void operator()(const primitive::Orient& turn) {
        add(turn.orientation.transpose, turn.orientation.flip_h, turn.orientation.flip_v);
    }
    void operator()(const primitive::Crop& crop) { add(crop.x, crop.y); }
    void operator()(const primitive::Scale& /*scale*/) {}
    void operator()(const primitive::Composite& composite) {
        for (const primitive::Layer& layer : composite.layers) {
            add(layer.x, layer.y, layer.opacity, layer.reveal, layer.reveal_towards, layer.mode);
        }
    }
    void operator()(const audio_source::Recording& recording) {
        add(recording.source->identity, recording.stream, recording.first, recording.backwards);
    }
    void operator()(const audio_source::Filtered& filtered) {
        add(fingerprint(*filtered.input), describe(*filtered.filter), filtered.first, filtered.skip);
    }
    void operator()(const audio_source::Tone& tone) { add(tone.hertz, tone.first); }
    void operator()(const audio_source::Stretch& stretch) {
        add(fingerprint(*stretch.input), stretch.tempo, stretch.pitch, stretch.skip);
        for (const audio_source::Stretch::Point& point : stretch.ramp) {
            add(point.output, point.input);
        }
    }

    void add_graph(const FrameGraph& graph) {
        add("recipe", graph.primitive.index(), graph.size, graph.format, graph.inputs.size());
        std::visit(*this, graph.primitive);
        for (const FrameGraphPtr& input : graph.inputs) {
            add_graph(*input);
        }
    }

private:
    template <class Value>
    void add_one(const Value& value) {
        if constexpr (std::is_enum_v<Value>) {
            add_one(static_cast<int>(value));
        } else {
            fmt::format_to(std::back_inserter(text_), "{},", value);
        }
    }
    void add_one(const std::string& text) { fmt::format_to(std::back_inserter(text_), "{}:{},", text.size(), text); }
    void add_one(const Rational& value) { add(value.numerator(), value.denominator()); }
    void add_one(const Size& size) { add(size.width, size.height); }
    void add_one(const FrameFormat& format) {
        const ColourSpace& colour = format.colour;
        add(name_of(format.pixels), colour.primaries, colour.transfer, colour.matrix, colour.full_range);
    }
    void add_one(const Ramp& ramp) { add(ramp.first, ramp.step, ramp.pace.fingerprint()); }

    std::string text_;
};

}  // namespace

std::string fingerprint(const FrameGraph& graph) {
    KeyBuilder key;
    key.add_graph(graph);
    return key.hashed();
}

std::string fingerprint(const AudioPlan& plan) {
    KeyBuilder key;
    key.add(plan.format.rate, plan.format.channels, plan.format.speakers, plan.samples, plan.dither_bits);
    for (const AudioClip& clip : plan.clips) {
        key.add("strand", clip.samples.begin, clip.samples.end, clip.source.index());
        std::visit(key, clip.source);
        for (const Envelope& envelope : clip.envelopes) {
            key.add("envelope", envelope.equal_power);
            for (const Envelope::Point& point : envelope.points) {
                key.add(point.sample, point.gain);
            }
        }
    }
    return key.hashed();
}

std::string fingerprint(const VideoFormat& format, const Encoding& encoding) {
    KeyBuilder key;
    key.add(format.size, format.rate, format.frames, format.subsampling);
    key.add(encoding.video, encoding.crf, encoding.bitrate.value_or(0), encoding.preset, encoding.encoder);
    return key.hashed();
}

}  // namespace vidlang
