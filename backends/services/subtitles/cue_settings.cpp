#include "backends/services/subtitles/cue_settings.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace vidlang {
namespace {

/// As shares of the video's height.
constexpr double first_line_offset = 0.04;
constexpr double line_height = 0.07;

/// A setting such as "10%,center".
struct CueSetting {
    std::optional<double> share;
    std::optional<int> line;
    std::optional<Align> align;
};

std::optional<Align> alignment_named(std::string_view name) {
    if (name == "start" || name == "left" || name == "line-left") {
        return Align::start;
    }
    if (name == "end" || name == "right" || name == "line-right") {
        return Align::end;
    }
    return name == "center" || name == "middle" ? std::optional(Align::middle) : std::nullopt;
}

CueSetting setting_of(const CueSettings& settings, std::string_view name) {
    const auto found = settings.find(name);
    if (found == settings.end()) {
        return {};
    }
    const std::string_view value = found->second;
    CueSetting setting{.align = alignment_named(value.substr(value.find(',') + 1))};
    double number = 0;
    const auto [rest, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc() || std::isnan(number) || std::abs(number) > 100) {
        return setting;
    }
    if (!value.substr(rest - value.data()).starts_with('%')) {
        setting.line = static_cast<int>(number);
    } else if (number >= 0) {
        setting.share = number / 100;
    }
    return setting;
}

double share_of(Align align) {
    return static_cast<int>(align) / 2.0;
}

}  // namespace

CuePlace place_by_settings(const CueSettings& settings, CuePlace place) {
    // In vertical writing the settings mean other axes, and the words are set across here.
    if (settings.contains("vertical")) {
        return place;
    }
    const CueSetting line = setting_of(settings, "line");
    if (line.share) {
        place.vertical = line.align.value_or(Align::start);
        place.down = line.share;
    } else if (line.line) {
        const bool from_top = *line.line >= 0;
        const int skipped = from_top ? *line.line : -1 - *line.line;
        const double offset = first_line_offset + skipped * line_height;
        place.vertical = from_top ? Align::start : Align::end;
        if (skipped > 0) {
            place.down = from_top ? offset : 1 - offset;
        }
    }
    place.horizontal = setting_of(settings, "align").align.value_or(place.horizontal);
    if (const CueSetting position = setting_of(settings, "position"); position.share) {
        // The position belongs to an edge or the middle of a box, inside which the words are aligned.
        const double held = share_of(position.align.value_or(place.horizontal));
        const double widest =
            std::min(held > 0 ? *position.share / held : 1, held < 1 ? (1 - *position.share) / (1 - held) : 1);
        const double width = std::min(setting_of(settings, "size").share.value_or(1), widest);
        const double across = *position.share + (share_of(place.horizontal) - held) * width;
        place.across = across == share_of(place.horizontal) ? std::nullopt : std::optional(across);
    }
    return place;
}

}  // namespace vidlang
