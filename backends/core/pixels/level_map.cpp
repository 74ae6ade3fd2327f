#include "backends/core/pixels/level_map.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {

LevelMap::LevelMap(int from_depth, int to_depth, const std::function<double(double)>& level_for)
    : from_depth_(from_depth), to_depth_(to_depth) {
    std::vector<double> levels;
    for (int level = 0; level < 1 << from_depth; ++level) {
        levels.push_back(std::clamp(level_for(level), 0.0, (1 << to_depth) - 1.0));
        table_.push_back(static_cast<std::uint16_t>(std::lround(levels.back())));
    }
    line_ = line_through(levels);
}

std::optional<LevelMap::Line> LevelMap::line_through(const std::vector<double>& levels) {
    const double low = levels.front();
    const double high = levels.back();
    const auto rise = std::find_if(levels.begin(), levels.end(), [&](double level) { return level > low; });
    const bool flat = rise == levels.end() || std::next(rise) == levels.end();
    const double slope = flat ? 0 : *std::next(rise) - *rise;
    const double offset = flat ? low : *rise - slope * static_cast<double>(rise - levels.begin());
    // A steeper line would not fit in 32 bits.
    if (slope < 0 || slope > 8 || high < low) {
        return std::nullopt;
    }
    for (std::size_t at = 0; at < levels.size(); ++at) {
        if (std::abs(std::clamp(offset + slope * static_cast<double>(at), low, high) - levels[at]) > 1e-6) {
            return std::nullopt;
        }
    }
    const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
    return Line{whole(slope * 65'536), whole(offset * 65'536) + 32'768, whole(low), whole(high)};
}

template <class From, class To>
void LevelMap::apply_as(const Plane& from, const Plane& to) const {
    // A damaged stream can decode to levels beyond its depth.
    constexpr int mask = (1 << depth_of<From>)-1;
    const int width = from.size.width;
    const std::uint16_t* table = table_.data();
    const Line line = line_.value_or(Line{});
    for (int y = 0; y < from.size.height; ++y) {
        const From* in = from.row<From>(y);
        To* out = to.row<To>(y);
        if (line_) {
            for (int x = 0; x < width; ++x) {
                const int level = ((in[x] & mask) * line.slope + line.offset) >> 16;
                out[x] = static_cast<To>(std::min(std::max(level, line.low), line.high));
            }
        } else {
#pragma GCC unroll 8
            for (int x = 0; x < width; ++x) {
                out[x] = static_cast<To>(table[in[x] & mask]);
            }
        }
    }
}

void LevelMap::apply(const Plane& from, const Plane& to) const {
    dispatch(from_depth_, to_depth_, [&]<class From, class To>(From, To) { apply_as<From, To>(from, to); });
}

}  // namespace vidlang
