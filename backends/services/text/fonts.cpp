#include "backends/services/text/fonts.h"

#include <algorithm>
#include <array>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

constexpr const char* default_families = "Noto Sans,DejaVu Sans,sans-serif";

}  // namespace

Fonts::Fonts() : map_(pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT)) {
    if (!map_) {
        throw Fault(FaultKind::unsupported, "text needs a Pango that was built with FreeType");
    }
    context_.reset(pango_font_map_create_context(map_.get()));
    const TextHandle<cairo_font_options_t, cairo_font_options_destroy> options(cairo_font_options_create());
    cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context(), options.get());
    pango_context_set_round_glyph_positions(context(), FALSE);
    pango_context_set_language(context(), pango_language_from_string("en"));
    if (!TextHandle<PangoFont>(pango_context_load_font(context(), describe("").get()))) {
        throw Fault(FaultKind::unsupported, "text needs a font, and none is installed",
                    "on Debian, install fonts-noto-core");
    }
}

FontDescription Fonts::describe(const std::string& name) const {
    // An installed family's name is taken whole, even if it ends in a word for a style, as "Times New Roman" does.
    const bool whole = name.empty() || has_family(name.c_str());
    FontDescription font(whole ? pango_font_description_new() : pango_font_description_from_string(name.c_str()));
    const char* family = whole ? name.c_str() : pango_font_description_get_family(font.get());
    const std::string families = family != nullptr && *family != '\0' ? family : default_families;
    pango_font_description_set_family(font.get(), families.c_str());
    pango_font_description_set_size(font.get(), PANGO_SCALE);
    return font;
}

bool Fonts::has(const std::string& name) const {
    const FontDescription styled(pango_font_description_from_string(name.c_str()));
    const char* family = pango_font_description_get_family(styled.get());
    return has_family(name.c_str()) || family == nullptr || has_family(family);
}

bool Fonts::has_family(const char* family) const {
    PangoFontFamily** listed = nullptr;
    int count = 0;
    pango_font_map_list_families(map_.get(), &listed, &count);
    const TextHandle<void, g_free> owner(static_cast<void*>(listed));
    const auto is_it = [&](const char* name) { return g_ascii_strcasecmp(name, family) == 0; };
    constexpr std::array generic{"sans", "sans-serif", "serif", "monospace"};
    return std::any_of(generic.begin(), generic.end(), is_it) ||
           std::any_of(listed, listed + count,
                       [&](PangoFontFamily* f) { return is_it(pango_font_family_get_name(f)); });
}

}  // namespace vidlang
