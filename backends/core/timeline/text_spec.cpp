#include "backends/core/timeline/text_spec.h"

#include <fmt/format.h>

namespace vidlang {

std::string Typesetter::fingerprint(const TextSpec& text, Setting setting) {
    const auto spelled = [](std::optional<Rgba> c) {
        return c ? fmt::format("{},{},{},{}", c->red, c->green, c->blue, c->alpha) : "";
    };
    // Taken apart by name, so that a new field cannot be left out.
    const auto& [runs, role, size, colour, background, font, outline, outline_width, align, padding, radius, width,
                 height] = text;
    const auto& [video, lines] = setting;
    std::string key =
        fmt::format("{} {} {} {} {}x{} {} {}:{} {} {} {} {} {}x{}", static_cast<int>(role), size.value_or(0),
                    spelled(colour), spelled(background), video.width, video.height,
                    static_cast<int>(align.value_or(lines)), font.size(), font, spelled(outline),
                    outline_width.value_or(-1), padding.value_or(-1), radius, width.value_or(0), height.value_or(0));
    for (const auto& [words, bold, italic, own_colour] : runs) {
        key += fmt::format(" {:d}{:d} {} {}:{}", bold, italic, spelled(own_colour), words.size(), words);
    }
    return key;
}

}  // namespace vidlang
