#include "backends/api/render_report.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace vidlang {

std::optional<std::int64_t> clamp_to_full_scale(std::span<float> samples) {
    // Rounding alone takes a full-scale signal a hair over 1.
    constexpr float audible = 1.001F;
    const auto over = std::find_if(samples.begin(), samples.end(), [](float s) { return std::abs(s) > audible; });
    for (float& sample : samples) {
        sample = std::isnan(sample) ? 0 : std::clamp(sample, -1.0F, 1.0F);
    }
    return over != samples.end() ? std::optional(over - samples.begin()) : std::nullopt;
}

void RenderReport::check_running() const {
    if (is_stopping()) {
        throw Interrupted();
    }
}

void RenderReport::damaged(const Source& source, Seconds time) {
    const std::scoped_lock lock(mutex_);
    if (damaged_.insert(source.path).second) {
        observer_->warn(RenderWarning::damaged_source,
                        fmt::format("\"{}\" is damaged at {}", source.shown, time_text(std::max(time, Seconds(0)))),
                        "the damage was concealed; check that part of the result");
    }
}

void RenderReport::clip(std::span<float> samples, AudioFormat format, Seconds time) {
    if (const std::optional<std::int64_t> over = clamp_to_full_scale(samples)) {
        clipped(time + Seconds(*over / format.channels, format.rate));
    }
}

void RenderReport::clipped(Seconds time) {
    const std::scoped_lock lock(mutex_);
    if (!clipping_) {
        clipping_ = true;
        observer_->warn(RenderWarning::clipping,
                        fmt::format("the audio is too loud and clips, first at {}", time_text(time)),
                        "lower its `volume`, or end with `normalize`");
    }
}

}  // namespace vidlang
