#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backends/core/base/bitmap.h"
#include "backends/core/base/geometry.h"

namespace vidlang {

/// Text to be drawn. Whatever is left out is chosen from the size of the video that it lands on.
struct TextSpec {
    /// A stretch of plain text, never markup.
    struct Run {
        std::string text;
        bool bold = false;
        bool italic = false;
    };
    enum class Role { title, subtitle };

    std::vector<Run> runs;
    Role role = Role::title;
    std::optional<double> size;  ///< The font's height in pixels.
    Rgba colour{255, 255, 255};
    std::optional<Rgba> background;
    std::string font;  ///< A family name; empty for the default.
};

/// Lays out and draws text, once for all back ends. Safe to call from several threads.
class Typesetter {
public:
    /// Where text is set.
    struct Setting {
        Size video;                   ///< Gives the default size and the width to wrap at.
        Align lines = Align::middle;  ///< How shorter lines sit beside longer ones.
    };

    virtual ~Typesetter() = default;
    /// Whether `TextSpec::font` can name this family without another standing in for it.
    virtual bool has_font(const std::string& /*name*/) { return true; }
    /// The box that the text fills, at least 1x1.
    virtual Size measure(const TextSpec& text, Setting setting) = 0;
    /// That box, drawn at exactly `pixels`. The line breaks do not depend on `pixels`.
    virtual Bitmap draw(const TextSpec& text, Setting setting, Size pixels) = 0;
    /// Differs wherever `draw` might, without drawing. This one spells out what is asked for; a typesetter adds
    /// whatever else its pixels depend on.
    virtual std::string fingerprint(const TextSpec& text, Setting setting);
};

}  // namespace vidlang
