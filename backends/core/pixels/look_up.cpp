#include "backends/core/pixels/look_up.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace vidlang {
namespace {

#ifdef __x86_64__
/// With AVX-512 the table fits in four registers, and one permutation looks 64 levels up in half of it.
[[gnu::target("avx512bw,avx512vbmi")]] int permute_blocks(const std::uint8_t* in, std::uint8_t* out, int width,
                                                          const LevelTable& table) {
    constexpr int block = 64;
    const __m512i first = _mm512_loadu_si512(table.data());
    const __m512i second = _mm512_loadu_si512(&table[64]);
    const __m512i third = _mm512_loadu_si512(&table[128]);
    const __m512i fourth = _mm512_loadu_si512(&table[192]);
    int x = 0;
    for (; x + block <= width; x += block) {
        const __m512i levels = _mm512_loadu_si512(in + x);
        const __m512i dark = _mm512_permutex2var_epi8(first, levels, second);
        const __m512i light = _mm512_permutex2var_epi8(third, levels, fourth);
        _mm512_storeu_si512(out + x, _mm512_mask_blend_epi8(_mm512_movepi8_mask(levels), dark, light));
    }
    return x;
}
#endif

/// Does as much of the row's start as vector code can on this processor, and says how much that was.
int look_up_blocks([[maybe_unused]] const std::uint8_t* in, [[maybe_unused]] std::uint8_t* out,
                   [[maybe_unused]] int width, [[maybe_unused]] const LevelTable& table) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw")) {
        return permute_blocks(in, out, width, table);
    }
#endif
    return 0;
}

}  // namespace

void look_up(const Plane& from, const Plane& to, const LevelTable& table) {
    const int width = from.size.width;
    for (int y = 0; y < from.size.height; ++y) {
        const std::uint8_t* in = from.row(y);
        std::uint8_t* out = to.row(y);
        const int done = look_up_blocks(in, out, width, table);
#pragma GCC unroll 8
        for (int x = done; x < width; ++x) {
            out[x] = table[in[x]];
        }
    }
}

}  // namespace vidlang
