#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backends/core/base/geometry.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// A SubStation (ASS or SSA) file that has been checked, split so that each event can be drawn without the rest.
struct SubstationScript {
    enum class Motion {
        none,
        in_place,  ///< Fades and karaoke.
        anywhere,
    };

    struct Event {
        Seconds from;
        Seconds to;
        std::string lines;  ///< Its Format line and its Dialogue line.
        Motion motion = Motion::none;
        bool is_positioned = false;  ///< It does not make way for other events.
        std::string words;           ///< Its text without codes.
    };

    /// What replaces that part of every style. Lengths are in the script's pixels.
    struct Overrides {
        std::optional<std::string> font;
        std::optional<double> size;
        std::optional<Rgba> colour;
        std::optional<Rgba> background;
        std::optional<Rgba> outline;
        std::optional<double> outline_width;
        std::optional<int> margin;
        std::optional<Anchor> anchor;
    };

    std::string header;  ///< Every section but the events.
    std::vector<Event> events;
    Overrides overrides;
};

}  // namespace vidlang
