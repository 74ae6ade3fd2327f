#include "backends/services/text/ink_identity.h"

#include <iterator>
#include <span>

#include <dlfcn.h>
#include <fmt/format.h>

#include "backends/core/base/digest.h"
#include "backends/core/base/disk.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

constexpr std::size_t largest_module = std::size_t{1} << 30;

/// A font's `head` table holds its revision and a checksum of the whole file, wherever that is installed.
std::string font_identity(PangoFont* font) {
    hb_font_t* shaping_font = font != nullptr ? pango_font_get_hb_font(font) : nullptr;
    if (shaping_font == nullptr) {
        return "none";
    }
    const TextHandle<hb_blob_t, hb_blob_destroy> head(
        hb_face_reference_table(hb_font_get_face(shaping_font), HB_TAG('h', 'e', 'a', 'd')));
    unsigned length = 0;
    const char* bytes = hb_blob_get_data(head.get(), &length);
    const FontDescription description(pango_font_describe(font));
    const TextHandle<char, g_free> name(pango_font_description_to_string(description.get()));
    return name.get() + digest({bytes, length});
}

}  // namespace

std::string glyph_identity(PangoLayout* layout) {
    std::string glyphs;
    const TextHandle<PangoLayoutIter, pango_layout_iter_free> place(pango_layout_get_iter(layout));
    do {
        const PangoLayoutRun* run = pango_layout_iter_get_run_readonly(place.get());
        if (run == nullptr) {
            continue;  // The end of a line.
        }
        glyphs +=
            fmt::format("{}@{}:", font_identity(run->item->analysis.font), pango_layout_iter_get_baseline(place.get()));
        for (const PangoGlyphInfo& info : std::span(run->glyphs->glyphs, run->glyphs->num_glyphs)) {
            fmt::format_to(std::back_inserter(glyphs), "{},{},{},{};", info.glyph, info.geometry.width,
                           info.geometry.x_offset, info.geometry.y_offset);
        }
    } while (pango_layout_iter_next_run(place.get()) != FALSE);
    return digest(glyphs);
}

std::string drawing_code_identity() {
    Dl_info own{};
    if (dladdr(&largest_module, &own) == 0) {
        throw Fault(FaultKind::unsupported, "the text module cannot find its own file");
    }
    return fmt::format("{} pango {} cairo {} harfbuzz {}", digest(LocalDisk().read(own.dli_fname, largest_module)),
                       pango_version_string(), cairo_version_string(), hb_version_string());
}

}  // namespace vidlang
