#include "backends/services/text/default_style.h"

#include <algorithm>

namespace vidlang {
namespace {

constexpr double titles_per_side = 14;
constexpr double subtitles_per_side = 19;
constexpr double smallest_default_size = 9;

constexpr Halo title_shadow{.blur = 0.05, .drop = 0.02, .density = 2.1, .opacity = 0.72};
constexpr Halo subtitle_outline{.blur = 0.045, .drop = 0.01, .density = 5, .opacity = 0.88};

bool is_light(Rgba colour) {
    return 0.2126 * colour.red + 0.7152 * colour.green + 0.0722 * colour.blue > 128;
}

}  // namespace

DefaultStyle default_style(const TextSpec& text, Size video) {
    const bool subtitle = text.role == TextSpec::Role::subtitle;
    // The shorter side gives the same letters on a phone's upright picture as on a wide one.
    const double usual = std::min(video.width, video.height) / (subtitle ? subtitles_per_side : titles_per_side);
    DefaultStyle style{.size = text.size.value_or(std::max(usual, smallest_default_size)),
                       .bold = !subtitle && text.font.empty(),
                       .pad_across = 0.16,
                       .pad_down = subtitle ? 0.3 : 0.08};
    if (text.background && text.background->alpha > 0) {
        style.pad_across = 0.5;
        style.pad_down = 0.18;
    } else if (is_light(text.colour)) {
        style.halo = subtitle ? subtitle_outline : title_shadow;
    }
    return style;
}

}  // namespace vidlang
