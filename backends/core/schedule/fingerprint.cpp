#include "backends/core/schedule/fingerprint.h"

#include <iterator>

#include <fmt/format.h>
#include <xxhash.h>

namespace vidlang {
namespace {

/// Spells out a value field by field. {fmt} prints a double in the shortest form that reads back exactly.
class Spelling {
public:
    template <class... Values>
    void add(const Values&... values) {
        (add_one(values), ...);
        text_ += ';';
    }
    std::string hashed() const { return digest(text_); }

    void operator()(const primitive::Footage& footage) {
        add(footage.source->identity, footage.source->picture->index, footage.first, footage.step);
    }
    void operator()(const primitive::Artwork& artwork) {
        // The pixels stand for the words, the style and whichever fonts are installed.
        const Bitmap bitmap = artwork.draw();
        add(digest({reinterpret_cast<const char*>(bitmap.pixels.data()), bitmap.pixels.size()}));
    }
    void operator()(const primitive::Solid& solid) {
        add(solid.colour.red, solid.colour.green, solid.colour.blue, solid.colour.alpha);
    }
    void operator()(const primitive::Grade& grade) {
        for (const auto [kind, amount] : grade.adjustments) {
            add(kind, amount);
        }
    }
    void operator()(const primitive::Turn& turn) {
        add(turn.orientation.transpose, turn.orientation.flip_h, turn.orientation.flip_v);
    }
    void operator()(const primitive::Crop& crop) { add(crop.x, crop.y); }
    void operator()(const primitive::Scale& /*scale*/) {}
    void operator()(const primitive::Blur& blur) { add(blur.sigma); }
    void operator()(const primitive::Zoom& zoom) { add(zoom.factor); }
    void operator()(const primitive::Composite& composite) {
        for (const primitive::Layer& layer : composite.layers) {
            add(layer.x, layer.y, layer.opacity, layer.reveal);
        }
    }
    void operator()(const voice::Recording& recording) {
        add(recording.source->identity, recording.stream, recording.first, recording.backwards);
    }
    void operator()(const voice::Tone& tone) { add(tone.hertz, tone.first); }
    void operator()(const voice::Stretch& stretch) {
        add(fingerprint(*stretch.input), stretch.tempo, stretch.pitch, stretch.skip);
    }

    void add_recipe(const Recipe& recipe) {
        add("recipe", recipe.primitive.index(), recipe.size, recipe.alpha, recipe.inputs.size());
        std::visit(*this, recipe.primitive);
        for (const RecipePtr& input : recipe.inputs) {
            add_recipe(*input);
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
    void add_one(const Ramp& ramp) { add(ramp.first, ramp.step); }

    std::string text_;
};

}  // namespace

std::string digest(std::string_view bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string fingerprint(const Recipe& recipe) {
    Spelling spelling;
    spelling.add_recipe(recipe);
    return spelling.hashed();
}

std::string fingerprint(const SoundPlan& plan) {
    Spelling spelling;
    spelling.add(plan.format.rate, plan.format.channels, plan.samples);
    for (const Strand& strand : plan.strands) {
        spelling.add("strand", strand.samples.begin, strand.samples.end, strand.voice.index());
        std::visit(spelling, strand.voice);
        for (const Envelope& envelope : strand.envelopes) {
            spelling.add("envelope", envelope.equal_power);
            for (const Envelope::Point& point : envelope.points) {
                spelling.add(point.sample, point.gain);
            }
        }
    }
    return spelling.hashed();
}

std::string fingerprint(const PictureFormat& format, const Encoding& encoding) {
    Spelling spelling;
    spelling.add(format.size, format.rate, format.matrix, format.full_chroma);
    spelling.add(encoding.picture, encoding.crf, encoding.bitrate.value_or(0), encoding.preset, encoding.encoder);
    return spelling.hashed();
}

}  // namespace vidlang
