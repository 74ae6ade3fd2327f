#pragma once

#include "backends/services/text/default_style.h"
#include "backends/services/text/fonts.h"

namespace vidlang {

/// Text broken into lines, inside its padded box. It is laid out at one fixed font size and scaled when drawn, so its
/// shape is the same at any resolution.
class TextBlock {
public:
    /// Throws a `limit` Fault for text that is too long or too large.
    TextBlock(const Fonts& fonts, const TextSpec& text, Typesetter::Setting setting);

    /// With the size that the text ended up at.
    const DefaultStyle& style() const { return style_; }
    /// Stands for the fonts and glyphs that it shows.
    std::string glyphs() const;
    Size box() const { return box_; }
    /// Draws the letters in the current colour, with the box stretched over `pixels`.
    void show(cairo_t* canvas, Size pixels) const;

private:
    void wrap(int picture_width);
    void align(Align lines);
    /// Pixels for each of the layout's units.
    double scale() const;
    /// The letters and their padding, in the layout's units.
    cairo_rectangle_t extents() const;

    DefaultStyle style_;
    TextHandle<PangoLayout> layout_;
    Size box_;
};

}  // namespace vidlang
