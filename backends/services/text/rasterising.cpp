#include "backends/services/text/rasterising.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "backends/core/base/fault.h"
#include "backends/core/pixels/gaussian.h"
#include "backends/core/pixels/rounded_corners.h"

namespace vidlang {
namespace {

/// Cairo's pixels: alpha, red, green and blue from the top byte down, premultiplied.
using Letters = std::vector<std::uint32_t>;

Letters drawn_letters(const TextBlock& block, Rgba colour, Size size) {
    Letters letters(static_cast<std::size_t>(size.width) * size.height);
    const TextHandle<cairo_surface_t, cairo_surface_destroy> surface(
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(letters.data()), CAIRO_FORMAT_ARGB32,
                                            size.width, size.height, size.width * 4));
    const TextHandle<cairo_t, cairo_destroy> canvas(cairo_create(surface.get()));
    block.show(canvas.get(), colour, size);
    cairo_surface_flush(surface.get());
    if (const cairo_status_t status = cairo_status(canvas.get()); status != CAIRO_STATUS_SUCCESS) {
        throw Fault(FaultKind::engine_failure, std::string("cannot draw text: ") + cairo_status_to_string(status));
    }
    return letters;
}

/// The sigma of three box filters that approach `sigma` from above, and whose radius need not be whole. Below about two
/// pixels it is clearly the wider one, which keeps the edge of small letters visible.
double halo_sigma(double sigma) {
    const double radius = std::sqrt(sigma * sigma + 0.25) - 0.5;
    const double whole = std::floor(radius);
    const double squares = whole * (whole + 1) * (2 * whole + 1) / 3 + 2 * (radius - whole) * (whole + 1) * (whole + 1);
    return std::sqrt(3 * squares / (2 * radius + 1));
}

/// The halo's opacity at each pixel, from 0 to 1.
std::vector<float> halo_under(const Letters& letters, Size size, const Halo& halo, double font_pixels) {
    // A dense halo multiplies what the blur gives, so that needs more than 8 bits.
    constexpr int depth = 10;
    constexpr double opaque = 255 << (depth - 8);
    std::vector<std::uint16_t> levels(letters.size());
    const auto drop = static_cast<std::size_t>(std::lround(halo.drop * font_pixels)) * size.width;
    for (std::size_t i = drop; i < letters.size(); ++i) {
        levels[i] = static_cast<std::uint16_t>(letters[i - drop] >> 24U << (depth - 8U));
    }
    const Plane plane{reinterpret_cast<std::uint8_t*>(levels.data()), 2 * size.width, size};
    gaussian_blur(plane, plane, depth, halo_sigma(halo.blur * font_pixels));
    std::vector<float> cover(letters.size());
    std::transform(levels.begin(), levels.end(), cover.begin(), [&](std::uint16_t level) {
        return static_cast<float>(std::min(level / opaque * halo.density, 1.0) * halo.opacity);
    });
    return cover;
}

std::uint8_t to_byte(double value) {
    return static_cast<std::uint8_t>(std::lround(std::min(value, 255.0)));
}

/// One pixel of the letters over `ground`, with straight alpha. `clear` colours what stays transparent.
Rgba laid_over(std::uint32_t letter, Rgba ground, Rgba clear) {
    if (letter >> 24U == 0) {
        return ground.alpha > 0 ? ground : Rgba{clear.red, clear.green, clear.blue, 0};
    }
    const double under = ground.alpha / 255.0 * (1 - (letter >> 24U) / 255.0);
    const double alpha = (letter >> 24U) / 255.0 + under;
    const auto mixed = [&](unsigned shift, double below) {
        return to_byte(((letter >> shift & 0xFFU) + below * under) / alpha);
    };
    return {mixed(16, ground.red), mixed(8, ground.green), mixed(0, ground.blue), to_byte(alpha * 255)};
}

}  // namespace

Bitmap ink_block(const TextBlock& block, const TextSpec& text, Size pixels) {
    const Letters letters = drawn_letters(block, text.colour, pixels);
    const DefaultStyle& style = block.style();
    const std::vector<float> halo = style.halo.opacity > 0 ? halo_under(letters, pixels, style.halo,
                                                                        style.size * pixels.height / block.box().height)
                                                           : std::vector<float>();
    // Clear pixels take their neighbours' colour, so that scaling and chroma subsampling add no fringe.
    const Rgba edge = style.outline_width > 0 ? style.outline : text.colour;
    const Rgba clear = halo.empty() ? edge : Rgba{};
    const double radius = text.radius * pixels.height / block.box().height;
    Bitmap bitmap{pixels, std::vector<std::uint8_t>(letters.size() * 4)};
    for (std::size_t i = 0; i < letters.size(); ++i) {
        Rgba ground =
            halo.empty() ? text.background.value_or(Rgba{.alpha = 0}) : Rgba{.alpha = to_byte(halo[i] * 255.0)};
        if (radius > 0 && halo.empty()) {
            const auto at = static_cast<int>(i);
            ground.alpha =
                to_byte(ground.alpha * rounded_box_cover(at % pixels.width, at / pixels.width, pixels, radius));
        }
        const Rgba pixel = laid_over(letters[i], ground, clear);
        std::ranges::copy(std::array{pixel.red, pixel.green, pixel.blue, pixel.alpha}, &bitmap.pixels[i * 4]);
    }
    return bitmap;
}

}  // namespace vidlang
