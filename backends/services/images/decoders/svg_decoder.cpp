#include <algorithm>
#include <cmath>
#include <cstring>

#include <librsvg/rsvg.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

/// Takes over the error that a failed call left.
[[noreturn]] void refuse_svg(GError* error) {
    const Owned<GError, g_error_free> owner(error);
    const std::string_view cause = error != nullptr ? error->message : "it cannot be drawn";
    if (cause.starts_with("XML parse error")) {
        refuse_broken("SVG", cause);
    }
    refuse_unsupported("SVG", cause);
}

class SvgDecoder : public Decoder {
public:
    explicit SvgDecoder(std::string_view bytes) {
        // A document with no address of its own may refer to nothing but `data:` URLs.
        GError* error = nullptr;
        svg_.reset(rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(bytes.data()), bytes.size(), &error));
        if (!svg_) {
            refuse_svg(error);
        }
        constexpr double css_pixels_per_inch = 96;
        rsvg_handle_set_dpi(svg_.get(), css_pixels_per_inch);
        page_ = own_page();
        const auto whole = [](double side) { return side > 0 ? std::llround(std::clamp(side, 1.0, 1e15)) : 0; };
        facts = {.codec = "svg",
                 .pixel_format = "rgba",
                 .stored = checked_size(whole(page_.width), whole(page_.height)),
                 .alpha = true,
                 .scalable = true,
                 .uses_fonts =
                     bytes.find("<text") != std::string_view::npos || bytes.find(":text") != std::string_view::npos};
    }

    Bitmap decode(std::size_t /*frame*/, Size wanted) override {
        const Owned<cairo_surface_t, cairo_surface_destroy> surface(
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, wanted.width, wanted.height));
        const std::uint8_t* rows = allocated(cairo_image_surface_get_data(surface.get()));
        const Owned<cairo_t, cairo_destroy> cairo(cairo_create(surface.get()));
        cairo_scale(cairo.get(), wanted.width / page_.width, wanted.height / page_.height);
        if (GError* error = nullptr; rsvg_handle_render_document(svg_.get(), cairo.get(), &page_, &error) == 0) {
            refuse_svg(error);
        }
        cairo_surface_flush(surface.get());
        const std::ptrdiff_t stride = cairo_image_surface_get_stride(surface.get());
        std::vector<Rgba> row(wanted.width);
        return converted_rows({}, {.samples = 4, .alpha = RowLayout::Alpha::premultiplied}, wanted, [&](int y) {
            for (std::size_t x = 0; x < row.size(); ++x) {
                std::uint32_t argb = 0;
                std::memcpy(&argb, rows + y * stride + x * 4, 4);
                const auto byte = [&](int shift) { return static_cast<std::uint8_t>(argb >> shift); };
                row[x] = {byte(16), byte(8), byte(0), byte(24)};
            }
            return row.data();
        });
    }

private:
    /// Its stated size, else that of its `viewBox`, else as far as its shapes reach.
    RsvgRectangle own_page() const {
        RsvgRectangle page{};
        if (rsvg_handle_get_intrinsic_size_in_pixels(svg_.get(), &page.width, &page.height) != 0) {
            return page;
        }
        gboolean has_box = 0;
        RsvgRectangle box{};
        rsvg_handle_get_intrinsic_dimensions(svg_.get(), nullptr, nullptr, nullptr, nullptr, &has_box, &box);
        if (has_box != 0) {
            return {0, 0, box.width, box.height};
        }
        // Percentages count on the size that browsers give such an image.
        const RsvgRectangle usual{0, 0, 300, 150};
        if (GError* error = nullptr;
            rsvg_handle_get_geometry_for_layer(svg_.get(), nullptr, &usual, &box, nullptr, &error) == 0) {
            refuse_svg(error);
        }
        return {0, 0, box.x + box.width, box.y + box.height};
    }

    Owned<RsvgHandle, g_object_unref> svg_;
    RsvgRectangle page_{};
};

}  // namespace

std::unique_ptr<Decoder> open_svg(std::string_view bytes) {
    return std::make_unique<SvgDecoder>(bytes);
}

}  // namespace vidlang::images
