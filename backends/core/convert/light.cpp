#include "backends/core/convert/light.h"

#include <algorithm>

#include "backends/core/convert/zimg_graph.h"
#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

/// The most light that a transfer holds, where reference white is 1.
float brightest_in(Transfer transfer) {
    const double nits = transfer == Transfer::pq ? 10'000 : usual_peak_nits;
    return ColourSpace{.transfer = transfer}.is_hdr() ? static_cast<float>(nits / reference_white_nits) : 1;
}

/// Light up to half of `brightest` is kept as it is. The rest, up to `peak`, is rolled off, keeping its hue.
void tone_map(FloatRow& light, float peak, float brightest) {
    const float knee = brightest / 2;
    const float bend = 1 / (brightest - knee) - 1 / (peak - knee);
    auto& [red, green, blue] = light.planes;
    for (int x = 0; x < FloatRow::length; ++x) {
        // Given the elements themselves, `std::max` picks an address, which g++ cannot vectorise.
        const float r = red[x];
        const float g = green[x];
        const float b = blue[x];
        const float excess = std::max(std::max(r, g), std::max(b, knee)) - knee;
        const float divisor = 1 + bend * excess;
        const float gain = (knee * divisor + excess) / ((knee + excess) * divisor);
        red[x] *= gain;
        green[x] *= gain;
        blue[x] *= gain;
    }
}

void clip(FloatRow& light, float brightest) {
    for (auto& plane : light.planes) {
        for (float& value : plane) {
            value = std::min(std::max(value, 0.0F), brightest);
        }
    }
}

/// Between the levels of one plane and zimg's floats.
struct PlaneScale {
    float zero;
    float span;

    static PlaneScale of(const FrameFormat& format, std::size_t plane) {
        const Levels levels = format.levels();
        return {static_cast<float>(plane == 0 ? levels.black : levels.neutral),
                static_cast<float>(plane == 0 ? levels.luma_span : levels.chroma_span)};
    }

    /// Each sample gives two values if `Shift` is 1.
    template <int Shift, class Sample>
    void read(const Sample* __restrict samples, float* __restrict values, int count) const {
        const float step = 1 / span;
        for (int x = 0; x < count; ++x) {
            const float value = (static_cast<float>(samples[x]) - zero) * step;
            values[x << Shift] = value;
            values[(x << Shift) + Shift] = value;
        }
    }

    /// Each sample is the mean of two values of each row if `Shift` is 1.
    template <int Shift, class Sample>
    void write(const float* upper, const float* lower, Sample* __restrict samples, int count) const {
        for (int x = 0; x < count; ++x) {
            const float value =
                Shift == 0 ? upper[x] : (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4;
            samples[x] = static_cast<Sample>(
                std::min(std::max(static_cast<int>(zero + 0.5F + value * span), 0), (1 << depth_of<Sample>)-1));
        }
    }
};

class LightConverter {
public:
    LightConverter(const FrameFormat& from, const FrameFormat& to, double peak_nits)
        : in_{PlaneScale::of(from, 0), PlaneScale::of(from, 1)},
          out_{PlaneScale::of(to, 0), PlaneScale::of(to, 1)},
          peak_(from.colour.is_hdr() ? static_cast<float>(peak_nits / reference_white_nits) : 1),
          brightest_(brightest_in(to.colour.transfer)),
          decoder_(from.colour, linear(to.colour)),
          encoder_(linear(to.colour), to.colour) {}

    /// `Shift` is 1 for subsampled chroma.
    template <class From, class To, int Shift>
    void convert(const Planes& from, const Planes& to) {
        const Size size = from.size();
        std::array<FloatRow, 2> results;
        for (int row = 0; row < from.chroma[0].size.height; ++row) {
            for (int left = 0; left < size.width; left += FloatRow::length) {
                const int count = std::min(FloatRow::length, size.width - left);
                const int chroma_count = (count + Shift) >> Shift;
                for (std::size_t plane = 1; plane < 3; ++plane) {
                    in_[1].read<Shift>(from.chroma[plane - 1].row<From>(row) + (left >> Shift),
                                       coded_.planes[plane].data(), chroma_count);
                }
                for (int line = 0; line <= Shift; ++line) {
                    const int y = std::min((row << Shift) + line, size.height - 1);
                    in_[0].read<0>(from.luma.row<From>(y) + left, coded_.planes[0].data(), count);
                    coded_.planes[0][(chroma_count << Shift) - 1] = coded_.planes[0][count - 1];
                    restate(results[line]);
                    out_[0].write<0>(results[line].planes[0].data(), nullptr, to.luma.row<To>(y) + left, count);
                }
                for (std::size_t plane = 1; plane < 3; ++plane) {
                    out_[1].write<Shift>(results[0].planes[plane].data(), results[1].planes[plane].data(),
                                         to.chroma[plane - 1].row<To>(row) + (left >> Shift), chroma_count);
                }
            }
        }
    }

private:
    static ColourSpace linear(const ColourSpace& colour) {
        return {.primaries = colour.primaries, .matrix = ColourMatrix::rgb};
    }

    void restate(FloatRow& result) {
        decoder_.run(coded_, light_);
        if (peak_ > brightest_) {
            tone_map(light_, peak_, brightest_);
        }
        clip(light_, brightest_);
        encoder_.run(light_, result);
    }

    FloatRow coded_;
    FloatRow light_;
    std::array<PlaneScale, 2> in_;  ///< For luma, and for chroma.
    std::array<PlaneScale, 2> out_;
    float peak_;
    float brightest_;
    ZimgGraph decoder_;
    ZimgGraph encoder_;
};

}  // namespace

Conversion light_conversion(const FrameFormat& from, const FrameFormat& to, double peak_nits) {
    return [converter = LightConverter(from, to, peak_nits)](const Planes& in, const Planes& out) mutable {
        dispatch(in.depth(), out.depth(), [&]<class From, class To>(From, To) {
            if (in.is_subsampled()) {
                converter.convert<From, To, 1>(in, out);
            } else {
                converter.convert<From, To, 0>(in, out);
            }
        });
    };
}

}  // namespace vidlang
