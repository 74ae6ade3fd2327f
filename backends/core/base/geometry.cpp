#include "backends/core/base/geometry.h"

#include <algorithm>
#include <limits>

#include "backends/core/base/rational.h"

namespace vidlang {
namespace {

struct Extent {
    int start;
    int length;
};

Extent centred_extent(Rational exact, int room) {
    if (Rational(room) - exact < 2) {
        return {0, room};
    }
    const int length = std::max(2, static_cast<int>((exact / 2).round()) * 2);
    return {(room - length) / 4 * 2, length};
}

}  // namespace

std::array<std::int32_t, 9> display_matrix(Orientation orientation, Size stored) {
    constexpr std::int32_t one = 1 << 16;
    const Size shown = orientation.applied_to(stored);
    const std::int32_t across = orientation.flip_h ? -one : one;
    const std::int32_t down = orientation.flip_v ? -one : one;
    // A mirrored frame is moved back to the origin.
    const std::int32_t x = orientation.flip_h ? shown.width * one : 0;
    const std::int32_t y = orientation.flip_v ? shown.height * one : 0;
    if (orientation.transpose) {
        return {0, down, 0, across, 0, 0, x, y, 1 << 30};
    }
    return {across, 0, 0, 0, down, 0, x, y, 1 << 30};
}

int rescaled(int length, int to, int from) {
    const std::int64_t exact = Rational(std::int64_t{length} * to, from).round();
    return static_cast<int>(std::clamp<std::int64_t>(exact, 1, std::numeric_limits<int>::max() / 2));
}

Rect fitted(Size shape, Size frame) {
    const Rational scale = std::min(Rational(frame.width, shape.width), Rational(frame.height, shape.height));
    const Extent across = centred_extent(scale * shape.width, frame.width);
    const Extent down = centred_extent(scale * shape.height, frame.height);
    return {across.start, down.start, {across.length, down.length}};
}

int aligned(Align align, int inner, int outer, int margin) {
    if (align == Align::middle) {
        return (outer - inner) / 2;
    }
    return align == Align::start ? margin : outer - inner - margin;
}

}  // namespace vidlang
