#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backends/core/base/bitmap.h"
#include "backends/core/base/geometry.h"

namespace vidlang {

class Drawing;
struct SubstationScript;

/// Text to be drawn. Whatever is left out is chosen from the size of the video that it lands on.
struct TextSpec {
    /// A stretch of plain text, never markup.
    struct Run {
        std::string text;
        bool bold = false;
        bool italic = false;
        std::optional<Rgba> colour;
    };
    enum class Role { title, subtitle, caption, spoken_words };

    std::vector<Run> runs;
    Role role = Role::title;
    std::optional<double> size;  ///< The font's height in pixels.
    Rgba colour{255, 255, 255};
    std::optional<Rgba> background;
    std::string font;  ///< A family name; empty for the default.
    std::optional<Rgba> outline;
    std::optional<double> outline_width;
    std::optional<Align> align;  ///< Wins over `Typesetter::Setting::lines`.
    std::optional<double> padding;
    double radius = 0;  ///< Of the background's corners.
    /// A box in which it wraps, and then shrinks. A title takes up all of the box, and a cue only what it needs.
    std::optional<int> width;
    std::optional<int> height;

    bool is_caption() const { return role == Role::caption || role == Role::spoken_words; }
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
    /// The box that the text fills, at least 1x1. Throws a Fault if it cannot fit its `width` and `height`.
    virtual Size measure(const TextSpec& text, Setting setting) = 0;
    /// That box, drawn at exactly `pixels`. The line breaks do not depend on `pixels`.
    virtual Bitmap draw(const TextSpec& text, Setting setting, Size pixels) = 0;
    /// Differs wherever `draw` might, without drawing. This one spells out what is asked for; a typesetter adds
    /// whatever else its pixels depend on.
    virtual std::string fingerprint(const TextSpec& text, Setting setting);
    /// The script's events in its own styles, over a frame of any size. Throws a Fault.
    virtual std::shared_ptr<const Drawing> substation(const SubstationScript& script) = 0;
};

}  // namespace vidlang
