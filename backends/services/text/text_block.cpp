#include "backends/services/text/text_block.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/drawing/safe_area.h"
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
/// Text in a box shrinks no further, because it could not be read.
constexpr double smallest_fitted_size = 8;
/// U+2068 and U+2069.
constexpr const char* isolate_start = "\xE2\x81\xA8";  // NOLINT(misc-misleading-bidirectional): each use is closed.
constexpr const char* isolate_end = "\xE2\x81\xA9";

/// Control characters would be drawn as numbered boxes.
std::string printable(std::string text) {
    const auto control = [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7F; };
    std::replace_if(text.begin(), text.end(), control, ' ');
    return text;
}

/// Whether some lines read from the left and others from the right.
bool has_both_directions(PangoLayout* layout) {
    const auto is_right_to_left = [&](int line) {
        return pango_layout_line_get_resolved_direction(pango_layout_get_line_readonly(layout, line)) ==
               PANGO_DIRECTION_RTL;
    };
    for (int line = pango_layout_get_line_count(layout) - 1; line > 0; --line) {
        if (is_right_to_left(line) != is_right_to_left(0)) {
            return true;
        }
    }
    return false;
}

/// Puts each paragraph in a Unicode isolate, inside which it keeps its own direction.
std::vector<TextSpec::Run> with_isolated_paragraphs(std::vector<TextSpec::Run> runs) {
    for (TextSpec::Run& run : runs) {
        std::string text;
        for (const char byte : run.text) {
            text += byte == '\n' ? fmt::format("{}\n{}", isolate_end, isolate_start) : std::string(1, byte);
        }
        run.text = std::move(text);
    }
    runs.front().text.insert(0, isolate_start);
    runs.back().text += isolate_end;
    return runs;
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
        // Pango applies colours after shaping, so they move no glyph.
        if (const std::optional<Rgba> colour = run.colour) {
            mark(pango_attr_foreground_new(colour->red * 257, colour->green * 257, colour->blue * 257));
            // An alpha of 0 would stand for the surrounding one.
            mark(pango_attr_foreground_alpha_new(std::max(colour->alpha * 257, 1)));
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

void set_source(cairo_t* canvas, Rgba colour) {
    cairo_set_source_rgba(canvas, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0, colour.alpha / 255.0);
}

Fault misfit(const TextSpec& text, double size) {
    const std::string box = text.width && text.height ? fmt::format("a box of {}x{}", *text.width, *text.height)
                                                      : fmt::format("a {} of {}", text.width ? "width" : "height",
                                                                    text.width ? *text.width : *text.height);
    return {FaultKind::out_of_range, fmt::format("this text does not fit {}, even at size {:g}", box, size),
            text.padding ? "shorten it, or give it a larger box or less `padding:`"
                         : "shorten it, or give it a larger box"};
}

}  // namespace

TextBlock::TextBlock(const Fonts& fonts, const TextSpec& text, Typesetter::Setting setting)
    : style_(default_style(text, setting.video)), layout_(pango_layout_new(fonts.context())), padding_(text.padding) {
    const FontDescription font = fonts.describe(text.font);
    pango_font_description_set_absolute_size(font.get(), layout_font_size * PANGO_SCALE);
    if (style_.bold) {
        pango_font_description_set_weight(font.get(), PANGO_WEIGHT_BOLD);
    }
    pango_layout_set_font_description(layout_.get(), font.get());
    pango_layout_set_line_spacing(layout_.get(), line_spacing);
    set_runs(layout_.get(), text.runs);
    if (text.width || text.height || text.is_caption()) {
        fit(text, setting.video);
    } else {
        wrap(setting.video.width);
        // Text with no size of its own shrinks until it fits.
        const double room = safe_share * setting.video.height;
        while (!text.size && extents().height * scale() > room && style_.size > 1) {
            style_.size *= std::min(0.95, std::sqrt(room / (extents().height * scale())));
            wrap(setting.video.width);
        }
    }
    const Align lines = text.align.value_or(setting.lines);
    align(lines, text.runs);
    const auto side = [&](double needed, std::optional<int> given) {
        return given && (text.role == TextSpec::Role::title || *given < even_length(needed)) ? *given
                                                                                             : even_length(needed);
    };
    const double width = extents().width * scale();
    box_ = {side(width, text.width), side(extents().height * scale(), text.height)};
    if (text.width && lines != Align::middle) {
        shift_ = (box_.width - width) / (lines == Align::start ? -2 : 2);
    }
    limits::check_size(box_);
}

void TextBlock::fit(const TextSpec& text, Size video) {
    const SafeArea safe = caption_safe_area(video);
    const double usual_width = (text.is_caption() ? 1 - 2 * safe.sides : safe_share) * video.width;
    const double usual_height = (text.is_caption() ? 1 - safe.top - safe.bottom : safe_share) * video.height;
    const double width = text.width ? *text.width : usual_width;
    const double largest = style_.size;
    const double smallest = std::min(largest, smallest_fitted_size);
    const auto shrink_to = [&](double height, PangoWrapMode mode) {
        pango_layout_set_wrap(layout_.get(), mode);
        if (fits_at(largest, width, height)) {
            return true;
        }
        if (!fits_at(smallest, width, height)) {
            return false;
        }
        double fitting = smallest;
        for (double too_large = largest; too_large > 1.01 * fitting;) {
            const double middle = std::sqrt(fitting * too_large);
            (fits_at(middle, width, height) ? fitting : too_large) = middle;
        }
        return fits_at(fitting, width, height);
    };
    // Words are broken only where no size keeps them whole. The picture's height is a wish, and `height:` a limit.
    const double most_height = text.height.value_or(limits::frame_side);
    const bool keeps_to_picture = !text.height && (!text.size || text.is_caption());
    if ((keeps_to_picture && shrink_to(usual_height, PANGO_WRAP_WORD)) || shrink_to(most_height, PANGO_WRAP_WORD)) {
        balance(pango_units_to_double(pango_layout_get_width(layout_.get())));
    } else if (!shrink_to(most_height, PANGO_WRAP_WORD_CHAR) && (text.width || text.height)) {
        throw misfit(text, smallest);
    }
}

bool TextBlock::fits_at(double size, double width, double height) {
    style_.size = size;
    const double room = std::clamp(width / scale() - 2 * border(style_.pad_across), 1.0, widest_layout);
    pango_layout_set_width(layout_.get(), pango_units_from_double(room));
    const cairo_rectangle_t area = extents();
    return area.width * scale() <= width + 0.01 && area.height * scale() <= height + 0.01;
}

void TextBlock::wrap(int picture_width) {
    PangoLayout* layout = layout_.get();
    const auto lines_at = [&](double width) {
        pango_layout_set_width(layout, pango_units_from_double(width));
        return pango_layout_get_line_count(layout);
    };
    const double room = safe_share * picture_width / scale() - 2 * border(style_.pad_across);
    const double wide = std::clamp(room, layout_font_size, widest_layout);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    const int lines = lines_at(wide);
    if (pango_layout_is_wrapped(layout) == FALSE) {
        return;
    }
    // Balancing must split no further word.
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD);
    if (lines_at(wide) != lines) {
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        return;
    }
    balance(wide);
}

void TextBlock::balance(double wide) {
    PangoLayout* layout = layout_.get();
    if (pango_layout_is_wrapped(layout) == FALSE) {
        return;
    }
    const int lines = pango_layout_get_line_count(layout);
    for (double narrow = wide / 2; wide - narrow > layout_font_size / 4;) {
        const double middle = (narrow + wide) / 2;
        pango_layout_set_width(layout, pango_units_from_double(middle));
        (pango_layout_get_line_count(layout) > lines ? narrow : wide) = middle;
    }
    pango_layout_set_width(layout, pango_units_from_double(wide));
}

void TextBlock::align(Align lines, const std::vector<TextSpec::Run>& runs) {
    // Pango swaps left and right in a paragraph that reads from the right.
    bool swapped = pango_layout_get_direction(layout_.get(), 0) == PANGO_DIRECTION_RTL;
    if (lines != Align::middle && has_both_directions(layout_.get())) {
        set_runs(layout_.get(), with_isolated_paragraphs(runs));
        pango_layout_set_auto_dir(layout_.get(), FALSE);
        swapped = false;
    }
    const PangoAlignment side = (lines == Align::start) != swapped ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT;
    pango_layout_set_alignment(layout_.get(), lines == Align::middle ? PANGO_ALIGN_CENTER : side);
}

std::string TextBlock::glyphs() const {
    return glyph_identity(layout_.get());
}

double TextBlock::scale() const {
    return style_.size / layout_font_size;
}

double TextBlock::border(double usual) const {
    return (padding_ ? *padding_ / scale() : usual * layout_font_size) + style_.outline_width * layout_font_size;
}

cairo_rectangle_t TextBlock::extents() const {
    PangoRectangle ink{};
    PangoRectangle lines{};
    pango_layout_get_extents(layout_.get(), &ink, &lines);
    if (ink.width == 0) {
        ink = lines;
    }
    const double across = border(style_.pad_across);
    const double down = border(style_.pad_down);
    const double left = pango_units_to_double(std::min(ink.x, lines.x)) - across;
    const double top = pango_units_to_double(std::min(ink.y, lines.y)) - down;
    const double right = pango_units_to_double(std::max(ink.x + ink.width, lines.x + lines.width)) + across;
    const double bottom = pango_units_to_double(std::max(ink.y + ink.height, lines.y + lines.height)) + down;
    return {left, top, right - left, bottom - top};
}

void TextBlock::show(cairo_t* canvas, Rgba colour, Size pixels) const {
    const cairo_rectangle_t area = extents();
    cairo_translate(canvas, pixels.width * (0.5 + shift_ / box_.width), pixels.height / 2.0);
    cairo_scale(canvas, scale() * pixels.width / box_.width, scale() * pixels.height / box_.height);
    const auto go_to_start = [&] { cairo_move_to(canvas, -area.x - area.width / 2, -area.y - area.height / 2); };
    if (style_.outline_width > 0) {
        go_to_start();
        pango_cairo_layout_path(canvas, layout_.get());
        set_source(canvas, style_.outline);
        cairo_set_line_width(canvas, 2 * style_.outline_width * layout_font_size);
        cairo_set_line_join(canvas, CAIRO_LINE_JOIN_ROUND);
        cairo_stroke_preserve(canvas);
        // The stroke's inner half would show through letters that are not opaque.
        if (colour.alpha != 255) {
            cairo_set_operator(canvas, CAIRO_OPERATOR_CLEAR);
            cairo_fill(canvas);
            cairo_set_operator(canvas, CAIRO_OPERATOR_OVER);
        }
        cairo_new_path(canvas);
    }
    go_to_start();
    set_source(canvas, colour);
    pango_cairo_show_layout(canvas, layout_.get());
}

}  // namespace vidlang
