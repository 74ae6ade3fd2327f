#include "backends/services/text/text_block.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/services/text/ink_identity.h"

namespace vidlang {
namespace {

constexpr double layout_font_size = 64;
/// Keeps every length inside Pango's integers.
constexpr long longest_text = 10'000;
constexpr double widest_layout = 1e6;
/// The share of the video that text may cover, each way.
constexpr double safe_share = 0.9;
constexpr float line_spacing = 0.92F;

/// Control characters would be drawn as numbered boxes.
std::string printable(std::string text) {
    const auto control = [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7F; };
    std::replace_if(text.begin(), text.end(), control, ' ');
    return text;
}

void set_runs(PangoLayout* layout, const std::vector<TextSpec::Run>& runs) {
    const TextHandle<PangoAttrList, pango_attr_list_unref> attributes(pango_attr_list_new());
    std::string whole;
    for (const TextSpec::Run& run : runs) {
        const TextHandle<char, g_free> valid(g_utf8_make_valid(printable(run.text).c_str(), -1));
        const std::size_t start = whole.size();
        whole += valid.get();
        const auto mark = [&](PangoAttribute* attribute) {
            attribute->start_index = start;
            attribute->end_index = whole.size();
            pango_attr_list_insert(attributes.get(), attribute);
        };
        if (run.bold) {
            mark(pango_attr_weight_new(PANGO_WEIGHT_BOLD));
        }
        if (run.italic) {
            mark(pango_attr_style_new(PANGO_STYLE_ITALIC));
        }
    }
    if (g_utf8_strlen(whole.c_str(), -1) > longest_text) {
        throw Fault(FaultKind::limit, fmt::format("this text is over the limit of {} characters", longest_text));
    }
    pango_layout_set_text(layout, whole.c_str(), -1);
    pango_layout_set_attributes(layout, attributes.get());
}

/// Even, so that the box covers whole chroma samples.
int even_length(double pixels) {
    return std::max(2, 2 * static_cast<int>(std::ceil(std::min(pixels, 1e9) / 2)));
}

}  // namespace

TextBlock::TextBlock(const Fonts& fonts, const TextSpec& text, Typesetter::Setting setting)
    : style_(default_style(text, setting.video)), layout_(pango_layout_new(fonts.context())) {
    const FontDescription font = fonts.describe(text.font);
    pango_font_description_set_absolute_size(font.get(), layout_font_size * PANGO_SCALE);
    if (style_.bold) {
        pango_font_description_set_weight(font.get(), PANGO_WEIGHT_BOLD);
    }
    pango_layout_set_font_description(layout_.get(), font.get());
    pango_layout_set_line_spacing(layout_.get(), line_spacing);
    set_runs(layout_.get(), text.runs);
    wrap(setting.video.width);
    // Text with no size of its own shrinks until it fits.
    const double room = safe_share * setting.video.height;
    while (!text.size && extents().height * scale() > room && style_.size > 1) {
        style_.size *= std::min(0.95, std::sqrt(room / (extents().height * scale())));
        wrap(setting.video.width);
    }
    align(setting.lines);
    box_ = {even_length(extents().width * scale()), even_length(extents().height * scale())};
    limits::check_size(box_);
}

void TextBlock::wrap(int picture_width) {
    PangoLayout* layout = layout_.get();
    const auto lines_at = [&](double width) {
        pango_layout_set_width(layout, pango_units_from_double(width));
        return pango_layout_get_line_count(layout);
    };
    const double room = safe_share * picture_width / scale() - 2 * style_.pad_across * layout_font_size;
    double wide = std::clamp(room, layout_font_size, widest_layout);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    const int lines = lines_at(wide);
    if (pango_layout_is_wrapped(layout) == FALSE) {
        return;
    }
    // The narrowest width with as many lines leaves no word alone on the last. It must split no further word.
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD);
    if (lines_at(wide) != lines) {
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        return;
    }
    for (double narrow = wide / 2; wide - narrow > layout_font_size / 4;) {
        const double middle = (narrow + wide) / 2;
        (lines_at(middle) > lines ? narrow : wide) = middle;
    }
    lines_at(wide);
}

void TextBlock::align(Align lines) {
    // Pango swaps left and right in a paragraph that reads from the right.
    const bool swapped = pango_layout_get_direction(layout_.get(), 0) == PANGO_DIRECTION_RTL;
    const PangoAlignment side = (lines == Align::start) != swapped ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT;
    pango_layout_set_alignment(layout_.get(), lines == Align::middle ? PANGO_ALIGN_CENTER : side);
}

std::string TextBlock::glyphs() const {
    return glyph_identity(layout_.get());
}

double TextBlock::scale() const {
    return style_.size / layout_font_size;
}

cairo_rectangle_t TextBlock::extents() const {
    PangoRectangle ink{};
    PangoRectangle lines{};
    pango_layout_get_extents(layout_.get(), &ink, &lines);
    if (ink.width == 0) {
        ink = lines;
    }
    const double across = style_.pad_across * layout_font_size;
    const double down = style_.pad_down * layout_font_size;
    const double left = pango_units_to_double(std::min(ink.x, lines.x)) - across;
    const double top = pango_units_to_double(std::min(ink.y, lines.y)) - down;
    const double right = pango_units_to_double(std::max(ink.x + ink.width, lines.x + lines.width)) + across;
    const double bottom = pango_units_to_double(std::max(ink.y + ink.height, lines.y + lines.height)) + down;
    return {left, top, right - left, bottom - top};
}

void TextBlock::show(cairo_t* canvas, Size pixels) const {
    const cairo_rectangle_t area = extents();
    cairo_translate(canvas, pixels.width / 2.0, pixels.height / 2.0);
    cairo_scale(canvas, scale() * pixels.width / box_.width, scale() * pixels.height / box_.height);
    cairo_move_to(canvas, -area.x - area.width / 2, -area.y - area.height / 2);
    pango_cairo_show_layout(canvas, layout_.get());
}

}  // namespace vidlang
