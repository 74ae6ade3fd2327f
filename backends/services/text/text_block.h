#pragma once

#include "backends/services/text/default_style.h"
#include "backends/services/text/fonts.h"

namespace vidlang {

/// Text broken into lines, inside its padded box. It is laid out at one fixed font size and scaled when drawn, so its
/// shape is the same at any resolution.
class TextBlock {
public:
    /// Throws a `limit` Fault for text that is too long or too large, and an `out_of_range` one if it misses its box.
    TextBlock(const Fonts& fonts, const TextSpec& text, Typesetter::Setting setting);

    /// With the size that the text ended up at.
    const DefaultStyle& style() const { return style_; }
    /// Stands for the fonts and glyphs that it shows.
    std::string glyphs() const;
    Size box() const { return box_; }
    /// Draws the letters and their outline, with the box stretched over `pixels`.
    void show(cairo_t* canvas, Rgba colour, Size pixels) const;

private:
    void wrap(int picture_width);
    /// Narrows lines that are wrapped at `wide`, so that no word is left alone on the last.
    void balance(double wide);
    /// Wraps the text inside its box, at the largest size that allows.
    void fit(const TextSpec& text, Size video);
    /// Sets the text at that size, wrapped for a box in pixels, and tells whether it stays inside.
    bool fits_at(double size, double width, double height);
    void align(Align lines, const std::vector<TextSpec::Run>& runs);
    /// Pixels for each of the layout's units.
    double scale() const;
    /// What lies around the letters on one side, in the layout's units. `usual` is in font heights.
    double border(double usual) const;
    /// The letters and their padding, in the layout's units.
    cairo_rectangle_t extents() const;

    DefaultStyle style_;
    TextHandle<PangoLayout> layout_;
    std::optional<double> padding_;  ///< In pixels.
    Size box_;
    double shift_ = 0;  ///< How far the letters lie to the right of the box's middle, in pixels.
};

}  // namespace vidlang
