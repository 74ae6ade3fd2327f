#include "backends/core/drawing/waveform.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "backends/core/base/digest.h"

namespace vidlang {
namespace {

/// Part of the cache key. Raise it when the picture changes.
constexpr int waveform_version = 1;
/// The share of its place that a bar fills.
constexpr double bar_share = 0.6;
constexpr double ripple_seconds = 0.3;
constexpr double scroll_seconds = 4;
constexpr double coming_opacity = 0.4;

struct Bar {
    double centre = 0;  ///< From 0 at the left edge to 1 at the right.
    double height = 0;  ///< From 0 to 1.
};

class Waveform : public Drawing {
public:
    Waveform(std::vector<float> levels, int per_second, WaveformLook look)
        : levels_(std::move(levels)),
          per_second_(per_second),
          look_(look),
          fingerprint_(
              fmt::format("waveform {} {} {} {} {} {},{},{},{}", waveform_version,
                          digest({reinterpret_cast<const char*>(levels_.data()), levels_.size() * sizeof(float)}),
                          per_second, static_cast<int>(look.style), look.bars, look.colour.red, look.colour.green,
                          look.colour.blue, look.colour.alpha)) {}

    std::string_view name() const override { return "waveform"; }

    Interval interval_at(Seconds /*time*/, Canvas canvas) const override {
        return {.area = {.size = canvas.pixels}, .moving = true, .fingerprint = fingerprint_};
    }

    Bitmap draw(Seconds time, Canvas /*canvas*/, Rect area) const override {
        Bitmap bitmap{area.size, std::vector<std::uint8_t>(std::size_t{4} * area.size.width * area.size.height)};
        // Clear pixels have the colour too, so that scaling adds no dark fringe.
        for (std::size_t at = 0; at < bitmap.pixels.size(); at += 4) {
            bitmap.pixels[at] = look_.colour.red;
            bitmap.pixels[at + 1] = look_.colour.green;
            bitmap.pixels[at + 2] = look_.colour.blue;
        }
        const double now = time.to_double();
        for (const Bar bar : look_.style == WaveformLook::Style::pulse ? pulsing(now) : scrolling(now)) {
            paint(bar, bitmap);
        }
        return bitmap;
    }

private:
    /// The root of the mean level over a time, which moves smoothly as that time does.
    double height_around(double time, double seconds) const {
        const double from = (time - seconds / 2) * per_second_;
        const double to = (time + seconds / 2) * per_second_;
        const auto last = std::min(static_cast<std::ptrdiff_t>(std::ceil(to)), std::ssize(levels_));
        double sum = 0;
        for (auto at = static_cast<std::ptrdiff_t>(std::max(from, 0.0)); at < last; ++at) {
            const auto start = static_cast<double>(at);
            const double level = levels_[at] < 1 ? levels_[at] : 1;
            sum += level * std::max(std::min(start + 1, to) - std::max(start, from), 0.0);
        }
        return std::sqrt(sum / (to - from));
    }

    std::vector<Bar> pulsing(double now) const {
        std::vector<Bar> bars;
        for (int i = 0; i < look_.bars; ++i) {
            const double centre = (i + 0.5) / look_.bars;
            const double outwards = std::abs(2 * centre - 1);
            const double taper = 0.15 + 0.85 * std::cos(outwards * std::numbers::pi / 2);
            bars.push_back({centre, taper * height_around(now - outwards * ripple_seconds, 0.02)});
        }
        return bars;
    }

    /// Each bar stands for a fixed part of the audio, so it keeps its height as it passes.
    std::vector<Bar> scrolling(double now) const {
        const double seconds = scroll_seconds / look_.bars;
        const double first = std::floor((now - scroll_seconds / 2) / seconds);
        std::vector<Bar> bars;
        for (int i = 0; i <= look_.bars; ++i) {
            const double time = (first + i + 0.5) * seconds;
            bars.push_back({0.5 + (time - now) / scroll_seconds, height_around(time, seconds)});
        }
        return bars;
    }

    void paint(Bar bar, Bitmap& bitmap) const {
        const auto [width, height] = bitmap.size;
        const double radius = std::clamp(bar_share * width / look_.bars, 1.0, 1.0 * height) / 2;
        const double centre = bar.centre * width;
        const double middle = height / 2.0;
        const double straight = bar.height * (middle - radius);
        const int right = std::min(static_cast<int>(centre + radius + 1), width);
        const int bottom = std::min(static_cast<int>(middle + straight + radius + 1), height);
        for (int y = height - bottom; y < bottom; ++y) {
            const double down = std::max(std::abs(y + 0.5 - middle) - straight, 0.0);
            for (int x = std::max(static_cast<int>(centre - radius), 0); x < right; ++x) {
                const double across = x + 0.5 - centre;
                const double cover = std::clamp(radius + 0.5 - std::sqrt(across * across + down * down), 0.0, 1.0);
                const bool is_coming = look_.style == WaveformLook::Style::scroll && 2 * x >= width;
                const auto level = std::lround(cover * (is_coming ? coming_opacity : 1) * look_.colour.alpha);
                std::uint8_t& alpha = bitmap.pixels[(static_cast<std::size_t>(y) * width + x) * 4 + 3];
                alpha = std::max(alpha, static_cast<std::uint8_t>(level));
            }
        }
    }

    std::vector<float> levels_;
    int per_second_;
    WaveformLook look_;
    std::string fingerprint_;
};

}  // namespace

std::shared_ptr<const Drawing> waveform_drawing(std::vector<float> levels, int per_second, WaveformLook look) {
    return std::make_shared<const Waveform>(std::move(levels), per_second, look);
}

}  // namespace vidlang
