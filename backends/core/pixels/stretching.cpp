#include "backends/core/pixels/stretching.h"

#include <algorithm>
#include <cmath>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

/// The two neighbours that an output pixel lies between, and their weights in 256ths. Whatever the weights lack of
/// 256 falls outside the input, and is filled with the background.
struct StretchTap {
    int first;
    int second;
    std::uint16_t first_weight;
    std::uint16_t second_weight;

    int outside_weight() const { return 256 - first_weight - second_weight; }
};

std::vector<StretchTap> taps_along(int from, int to, Extent extent) {
    std::vector<StretchTap> taps(to);
    const double start = extent.start * to;
    const double length = std::max(extent.length * to, 1e-6);
    for (int i = 0; i < to; ++i) {
        const double inside = std::max(std::min(i + 1.0, start + length) - std::max<double>(i, start), 0.0);
        const double position = std::clamp((i + 0.5 - start) * from / length - 0.5, 0.0, from - 1.0);
        const int first = static_cast<int>(position);
        const auto total = std::lround(256 * inside);
        const auto second = std::lround(static_cast<double>(total) * (position - first));
        taps[i] = {first, std::min(first + 1, from - 1), static_cast<std::uint16_t>(total - second),
                   static_cast<std::uint16_t>(second)};
    }
    return taps;
}

/// The taps of eight pixels of 8 bits, laid out for AVX2, since compilers do not vectorise a row's look-ups.
/// Each half picks its samples from one load of eight.
struct ShuffledTaps {
    static constexpr int pixels = 8;
    std::array<std::uint8_t, 32> bytes;
    std::array<std::uint16_t, 16> weights;
    std::array<std::int32_t, pixels> offsets;
    std::array<int, 2> loads;
};

/// For the leading pixels whose taps lie close enough together, which is all unless the picture is more than halved.
std::vector<ShuffledTaps> shuffled_taps(const std::vector<StretchTap>& taps, int background) {
    std::vector<ShuffledTaps> groups(taps.size() / ShuffledTaps::pixels);
    for (std::size_t x = 0; x < groups.size() * ShuffledTaps::pixels; ++x) {
        const StretchTap& tap = taps[x];
        const int load = taps[x / 4 * 4].first;
        if (tap.second - load >= 8) {
            groups.resize(x / ShuffledTaps::pixels);
            break;
        }
        ShuffledTaps& group = groups[x / ShuffledTaps::pixels];
        const std::size_t at = x % ShuffledTaps::pixels;
        group.loads[at / 4] = load;
        for (int byte = 0; byte < 4; ++byte) {
            group.bytes[4 * at + byte] =
                static_cast<std::uint8_t>(2 * ((byte < 2 ? tap.first : tap.second) - load) + byte % 2);
        }
        group.weights[2 * at] = tap.first_weight;
        group.weights[2 * at + 1] = tap.second_weight;
        // The multiplication is signed, so the samples go in 32768 lower.
        group.offsets[at] = 32768 * (256 - tap.outside_weight()) + background * 256 * tap.outside_weight() + 32768;
    }
    return groups;
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void stretch_row_by_shuffles(const std::uint16_t* line, const std::vector<ShuffledTaps>& groups,
                                                     std::uint8_t* out) {
    for (const ShuffledTaps& group : groups) {
        const __m256i samples = _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(line + group.loads[1]),
                                                    reinterpret_cast<const __m128i*>(line + group.loads[0]));
        const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(group.bytes.data()));
        const __m256i weights = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(group.weights.data()));
        const __m256i offsets = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(group.offsets.data()));
        const __m256i pairs = _mm256_xor_si256(_mm256_shuffle_epi8(samples, bytes), _mm256_set1_epi16(-32768));
        const __m256i levels = _mm256_srli_epi32(_mm256_add_epi32(_mm256_madd_epi16(pairs, weights), offsets), 16);
        const __m128i words = _mm_packus_epi32(_mm256_castsi256_si128(levels), _mm256_extracti128_si256(levels, 1));
        _mm_storel_epi64(reinterpret_cast<__m128i*>(out), _mm_packus_epi16(words, words));
        out += ShuffledTaps::pixels;
    }
}
#endif

template <class Sample>
void stretch_plane(const Plane& from, const Plane& to, Extent across, Extent down, int background) {
    using Sum = std::conditional_t<sizeof(Sample) == 1, std::uint16_t, std::int32_t>;
    const std::vector<StretchTap> columns = taps_along(from.size.width, to.size.width, across);
    const std::vector<StretchTap> rows = taps_along(from.size.height, to.size.height, down);
    const std::vector<ShuffledTaps> groups = sizeof(Sample) == 1 && chosen_instruction_set() == InstructionSet::avx2
                                                 ? shuffled_taps(columns, background)
                                                 : std::vector<ShuffledTaps>();
    std::vector<Sum> between(from.size.width + ShuffledTaps::pixels);
    Sum* line = between.data();
    const int left = columns.front().first;
    const int right = columns.back().second;
    for (int y = 0; y < to.size.height; ++y) {
        const StretchTap row = rows[y];
        const Sample* above = from.row<Sample>(row.first);
        const Sample* below = from.row<Sample>(row.second);
        const int rest = background * row.outside_weight();
        for (int x = left; x <= right; ++x) {
            line[x] = static_cast<Sum>(above[x] * row.first_weight + below[x] * row.second_weight + rest);
        }
        Sample* __restrict out = to.row<Sample>(y);
#ifdef __x86_64__
        if constexpr (sizeof(Sample) == 1) {
            if (!groups.empty()) {
                stretch_row_by_shuffles(line, groups, out);
            }
        }
#endif
        for (std::size_t x = groups.size() * ShuffledTaps::pixels; x < columns.size(); ++x) {
            const StretchTap& tap = columns[x];
            const int outside = background * 256 * tap.outside_weight();
            out[x] = static_cast<Sample>(
                (line[tap.first] * tap.first_weight + line[tap.second] * tap.second_weight + outside + 32768) >> 16);
        }
    }
}

}  // namespace

void stretch_frame(const Planes& from, const Planes& to, Extent across, Extent down) {
    const auto stretch = [&](const Plane& input, const Plane& output, int background) {
        dispatch(to.depth(),
                 [&]<class Sample>(Sample) { stretch_plane<Sample>(input, output, across, down, background); });
    };
    for (std::size_t plane = 0; plane < 3; ++plane) {
        const Planes::Colour input = from.colours().at(plane);
        stretch(input.plane, to.colours().at(plane).plane, input.black);
    }
    if (to.has_alpha()) {
        stretch(from.alpha, to.alpha, 0);
    }
}

}  // namespace vidlang
