#include <bit>

#include <png.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/exif.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

void read_png_bytes(png_structp png, png_bytep into, std::size_t count) {
    std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
    if (rest.size() < count) {
        refuse_broken("PNG", "its data ends early");
    }
    rest.remove_prefix(rest.copy(reinterpret_cast<char*>(into), count));
}

struct PngHandles {
    png_structp png = nullptr;
    png_infop info = nullptr;
};

void destroy_png(PngHandles* handles) {
    png_destroy_read_struct(&handles->png, &handles->info, nullptr);
}

class PngDecoder : public Decoder {
public:
    explicit PngDecoder(std::string_view bytes) : rest_(bytes) {
        auto& [png, info] = handles_;
        png = allocated(png_create_read_struct(
            PNG_LIBPNG_VER_STRING, nullptr, [](png_structp, const char* cause) { refuse_broken("PNG", cause); },
            [](png_structp, const char* /*warning*/) {}));
        info = allocated(png_create_info_struct(png));
        png_set_read_fn(png, &rest_, read_png_bytes);
        png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
        png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, reinterpret_cast<png_const_bytep>("cICP"), 1);
        png_read_info(png, info);
        const Size size = checked_size(png_get_image_width(png, info), png_get_image_height(png, info));
        space_ = stated_colour();
        png_set_expand(png);
        if constexpr (std::endian::native == std::endian::little) {
            png_set_swap(png);
        }
        passes_ = png_set_interlace_handling(png);
        png_read_update_info(png, info);
        const int samples = png_get_channels(png, info);
        const bool alpha = samples % 2 == 0;
        layout_ = {samples <= 2 ? RowLayout::Model::grey : RowLayout::Model::rgb, samples, png_get_bit_depth(png, info),
                   alpha ? RowLayout::Alpha::straight : RowLayout::Alpha::none};
        png_uint_32 across = 0;
        png_uint_32 down = 0;
        png_get_pHYs(png, info, &across, &down, nullptr);
        facts = {.codec = "png",
                 .pixel_format = layout_.name(),
                 .stored = size,
                 .orientation = exif().orientation,
                 .pixel_shape = pixel_shape_of(across, down),
                 .alpha = alpha,
                 .ordinary = !needs_conversion(space_, layout_)};
    }

    Bitmap decode(std::size_t /*frame*/, Size /*wanted*/) override {
        const std::size_t stride = png_get_rowbytes(handles_.png, handles_.info);
        // Only an interlaced image has to be held whole.
        const std::size_t kept_rows = passes_ > 1 ? facts.stored.height : 1;
        std::vector<png_byte> rows(stride * kept_rows);
        const auto read_row = [&](int y) {
            png_bytep row = &rows[y % kept_rows * stride];
            png_read_row(handles_.png, row, nullptr);
            return row;
        };
        for (int y = 0; y < (passes_ - 1) * facts.stored.height; ++y) {
            read_row(y);
        }
        return converted_rows(space_, layout_, facts.stored, read_row);
    }

private:
    /// The chunks count in the order that the specification gives them.
    StatedColour stated_colour() const {
        const auto [png, info] = handles_;
        png_unknown_chunkp chunks = nullptr;
        if (png_get_unknown_chunks(png, info, &chunks) > 0 && chunks->size == 4) {
            return coded_colour(chunks->data[0], chunks->data[1]);
        }
        png_charp name = nullptr;
        png_bytep profile = nullptr;
        png_uint_32 size = 0;
        int compression = 0;
        if (png_get_iCCP(png, info, &name, &compression, &profile, &size) != 0) {
            return {.profile = {reinterpret_cast<const char*>(profile), size}};
        }
        return png_get_valid(png, info, PNG_INFO_sRGB) != 0 ? StatedColour{} : chromaticities_and_gamma();
    }

    StatedColour chromaticities_and_gamma() const {
        StatedColour space;
        auto& [red_x, red_y, green_x, green_y, blue_x, blue_y, white_x, white_y] = space.primaries;
        png_get_cHRM(handles_.png, handles_.info, &white_x, &white_y, &red_x, &red_y, &green_x, &green_y, &blue_x,
                     &blue_y);
        double encoding = 0;
        if (png_get_gAMA(handles_.png, handles_.info, &encoding) == 0 || encoding <= 0) {
            return space;
        }
        // Many programs write a gamma by habit, and FFmpeg writes 1.96 for video's curve. Both mean "as usual".
        space.gamma = 1 / encoding;
        const bool means_video = space.gamma > 1.9 && space.gamma < 2;
        if (space.gamma < 1.1 || (!space.has_srgb_primaries() && !means_video)) {
            space.curve = StatedColour::Curve::power;
        }
        return space;
    }

    Exif exif() const {
        png_uint_32 size = 0;
        png_bytep data = nullptr;
        png_get_eXIf_1(handles_.png, handles_.info, &size, &data);
        return read_exif({reinterpret_cast<const char*>(data), size});
    }

    std::string_view rest_;
    PngHandles handles_;
    Owned<PngHandles, destroy_png> owner_{&handles_};
    int passes_ = 1;
    RowLayout layout_;
    StatedColour space_;
};

}  // namespace

std::unique_ptr<Decoder> open_png(std::string_view bytes) {
    return std::make_unique<PngDecoder>(bytes);
}

}  // namespace vidlang::images
