#include "backends/core/timeline/frame_rate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace vidlang {
namespace {

Rational nearest_standard(Rational rate) {
    const auto ntsc = [](std::int64_t whole) { return Rational(whole * 1000, 1001); };
    const std::array<Rational, 23> standards{1,  2,  5,        10,        12,       15,        20, ntsc(24),
                                             24, 25, ntsc(30), 30,        ntsc(48), 48,        50, ntsc(60),
                                             60, 90, 100,      ntsc(120), 120,      ntsc(240), 240};
    const auto distance = [&](Rational other) { return std::abs(std::log((other / rate).to_double())); };
    return *std::min_element(standards.begin(), standards.end(),
                             [&](Rational a, Rational b) { return distance(a) < distance(b); });
}

/// The mean of the gaps near the median, so that dropped frames do not count and rounded stamps even out.
Seconds usual_gap(const std::vector<Seconds>& starts) {
    std::vector<Seconds> gaps;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        if (starts[i] > starts[i - 1]) {
            gaps.push_back(starts[i] - starts[i - 1]);
        }
    }
    if (gaps.empty()) {
        return 0;
    }
    std::sort(gaps.begin(), gaps.end());
    const Seconds median = gaps[(gaps.size() - 1) / 2];
    std::erase_if(gaps, [&](Seconds gap) { return (gap - median).abs() > median * Rational(2, 5); });
    Seconds total;
    for (const Seconds gap : gaps) {
        total += gap;
    }
    return total / static_cast<std::int64_t>(gaps.size());
}

bool keeps_to(const std::vector<Seconds>& starts, Seconds tick, Rational rate) {
    const Seconds slack = stamp_slack(tick, rate);
    std::int64_t frame = 0;
    return std::all_of(starts.begin(), starts.end(),
                       [&](Seconds start) { return (start - starts[0] - frame++ / rate).abs() <= slack; });
}

/// The film's rate, if nearly all frames last two and three fields in turn, at about 60 fields a second.
std::optional<Rational> film_rate(const std::vector<Seconds>& starts) {
    const auto fields = [&](std::size_t frame) {
        const Rational count = (starts[frame + 1] - starts[frame]) * 60;
        return (count - count.round()).abs() < Rational(1, 8) ? count.round() : 0;
    };
    std::int64_t pairs = 0;
    Seconds total;
    for (std::size_t frame = 0; frame + 2 < starts.size(); ++frame) {
        if (fields(frame) * fields(frame + 1) == 6 && fields(frame) + fields(frame + 1) == 5) {
            ++pairs;
            total += starts[frame + 2] - starts[frame];
        }
    }
    // Edits break the cadence, and a program stream's stamps are partly guessed.
    constexpr int fewest_pairs = 6;
    if (pairs < fewest_pairs || pairs * 3 < (std::ssize(starts) - 2) * 2) {
        return std::nullopt;
    }
    return nearest_standard(2 * pairs / total);
}

}  // namespace

Seconds stamp_slack(Seconds tick, Rational rate) {
    // A millisecond covers files that passed through Matroska before they reached a finer container.
    return std::min(std::max(tick, Seconds(1, 1000)), Seconds(1, 4) / rate);
}

FrameRate frame_rate_of(const std::vector<Seconds>& starts, Seconds tick, Rational declared) {
    const Seconds gap = usual_gap(starts);
    if (gap == 0) {
        return {declared > 0 && declared <= 240 ? declared : 30, starts.size() == 1};
    }
    if (const std::optional<Rational> film = film_rate(starts)) {
        return {.rate = *film, .pulldown = true};
    }
    const Rational measured = 1 / gap;
    // Over a few frames, stamps in milliseconds cannot tell 29.97 from 30, so the header has the first word.
    const Rational claimed = declared > 0 ? declared : measured;
    for (const Rational rate : {nearest_standard(claimed), nearest_standard(measured), claimed, measured}) {
        if (keeps_to(starts, tick, rate)) {
            const Rational standard = nearest_standard(rate);
            const bool slightly_off = rate != standard && (rate / standard - 1).abs() < Rational(1, 100);
            return slightly_off ? FrameRate{standard, false} : FrameRate{rate, true};
        }
    }
    return {nearest_standard(measured), false};
}

}  // namespace vidlang
