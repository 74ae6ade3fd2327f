#include "backends/core/timeline/text_spec.h"

#include <fmt/format.h>

namespace vidlang {

std::string Typesetter::fingerprint(const TextSpec& text, Setting setting) {
    const auto spelled = [](Rgba c) { return fmt::format("{},{},{},{}", c.red, c.green, c.blue, c.alpha); };
    // Taken apart by name, so that a new field cannot be left out.
    const auto& [runs, role, size, colour, background, font] = text;
    const auto& [video, lines] = setting;
    std::string key = fmt::format("{} {} {} {} {}x{} {} {}:{}", static_cast<int>(role), size.value_or(0),
                                  spelled(colour), background ? spelled(*background) : "", video.width, video.height,
                                  static_cast<int>(lines), font.size(), font);
    for (const auto& [words, bold, italic] : runs) {
        key += fmt::format(" {:d}{:d} {}:{}", bold, italic, words.size(), words);
    }
    return key;
}

}  // namespace vidlang
