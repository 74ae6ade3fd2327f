#include "backends/core/effects/audio_filter.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/overloaded.h"

namespace vidlang {

using audio_filter::Compress;
using audio_filter::Denoise;
using audio_filter::Limit;

Seconds reach_of(const AudioFilter& filter) {
    // The extra time is for the windows in which each filter measures.
    const double seconds = std::visit(
        Overloaded{[](const Denoise&) { return Denoise::listening + 0.4; },
                   [](const Compress& compress) { return std::max(compress.attack, compress.release) + 0.05; },
                   [](const Limit& limit) { return std::max(Limit::attack, limit.release) + 0.05; }},
        filter);
    return {static_cast<std::int64_t>(std::ceil(seconds * 100)), 100};
}

std::string_view name_of(const AudioFilter& filter) {
    return std::visit(Overloaded{[](const Denoise&) { return "denoise"; }, [](const Compress&) { return "compress"; },
                                 [](const Limit&) { return "limit"; }},
                      filter);
}

std::string describe(const AudioFilter& filter) {
    return std::visit(Overloaded{[](const Denoise& denoise) { return fmt::format("denoise {}", denoise.amount); },
                                 [](const Compress& c) {
                                     return fmt::format("compress above {} by {}, attack {} s, release {} s",
                                                        c.threshold, c.ratio, c.attack, c.release);
                                 },
                                 [](const Limit& limit) {
                                     return fmt::format("limit to {}, release {} s", limit.ceiling, limit.release);
                                 }},
                      filter);
}

}  // namespace vidlang
