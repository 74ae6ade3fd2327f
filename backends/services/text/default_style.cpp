#include "backends/services/text/default_style.h"

#include <algorithm>

namespace vidlang {
namespace {

constexpr double smallest_default_size = 9;
constexpr double usual_outline_width = 0.075;

constexpr Halo title_shadow{.blur = 0.05, .drop = 0.02, .density = 2.1, .opacity = 0.72};
constexpr Halo subtitle_outline{.blur = 0.045, .drop = 0.01, .density = 5, .opacity = 0.88};

double lightness(Rgba colour) {
    return (0.2126 * colour.red + 0.7152 * colour.green + 0.0722 * colour.blue) / 256;
}

/// How many font heights make the video's shorter side.
double sizes_per_side(TextSpec::Role role) {
    switch (role) {
        case TextSpec::Role::subtitle:
            return 19;
        case TextSpec::Role::caption:
            return 17;
        case TextSpec::Role::spoken_words:
            return 13;
        case TextSpec::Role::title:
            break;
    }
    return 14;
}

}  // namespace

DefaultStyle default_style(const TextSpec& text, Size video) {
    const bool subtitle = text.role == TextSpec::Role::subtitle;
    const bool has_background = text.background && text.background->alpha > 0;
    // The shorter side gives the same letters on a phone's upright picture as on a wide one.
    const double usual = std::min(video.width, video.height) / sizes_per_side(text.role);
    DefaultStyle style{.size = text.size.value_or(std::max(usual, smallest_default_size)),
                       .bold = !subtitle && text.font.empty(),
                       .pad_across = has_background ? 0.5 : 0.16,
                       .pad_down = subtitle ? 0.3 : 0.08};
    if (has_background) {
        style.pad_down = 0.18;
    }
    if (text.outline || text.outline_width || (text.is_caption() && !has_background)) {
        style.outline_width = text.outline_width ? *text.outline_width / style.size : usual_outline_width;
        style.outline = text.outline.value_or(lightness(text.colour) < 0.2 ? Rgba{255, 255, 255} : Rgba{});
    } else if (!has_background && lightness(text.colour) > 0.5) {
        style.halo = subtitle ? subtitle_outline : title_shadow;
    }
    return style;
}

}  // namespace vidlang
