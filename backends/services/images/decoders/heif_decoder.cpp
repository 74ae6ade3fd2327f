#include <bit>

#include <libheif/heif.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

void check_heif(heif_error error) {
    // libheif skips images in a codec that it lacks, and then misses the primary one or its tiles.
    if (error.subcode == heif_suberror_Nonexisting_item_referenced ||
        error.subcode == heif_suberror_No_or_invalid_primary_item ||
        error.subcode == heif_suberror_Missing_grid_images) {
        refuse_unsupported("HEIF", "it holds no image in a known codec");
    }
    if (error.code == heif_error_Unsupported_filetype || error.code == heif_error_Unsupported_feature ||
        error.code == heif_error_Plugin_loading_error || error.subcode == heif_suberror_Security_limit_exceeded) {
        refuse_unsupported("HEIF", error.message);
    }
    if (error.code != heif_error_Ok) {
        refuse_broken("HEIF", error.message);
    }
}

/// libheif joins the tiles, crops and turns the image by itself. Exif's orientation only repeats that turn.
class HeifDecoder : public Decoder {
public:
    explicit HeifDecoder(std::string_view bytes) {
        // A plugin that fails to load matters only if this file needs it, and decoding then says so.
        [[maybe_unused]] static const heif_error started = heif_init(nullptr);
        context_.reset(allocated(heif_context_alloc()));
        check_heif(heif_context_read_from_memory_without_copy(context_.get(), bytes.data(), bytes.size(), nullptr));
        heif_image_handle* primary = nullptr;
        check_heif(heif_context_get_primary_image_handle(context_.get(), &primary));
        handle_.reset(primary);
        const bool alpha = heif_image_handle_has_alpha_channel(primary) != 0;
        layout_ = {.samples = alpha ? 4 : 3,
                   .bits = heif_image_handle_get_luma_bits_per_pixel(primary) > 8 ? 16 : 8,
                   .alpha = alpha ? RowLayout::Alpha::straight : RowLayout::Alpha::none};
        if (alpha && heif_image_handle_is_premultiplied_alpha(primary) != 0) {
            layout_.alpha = RowLayout::Alpha::premultiplied;
        }
        facts = {.codec = "hevc",
                 .pixel_format = layout_.name(),
                 .stored = checked_size(heif_image_handle_get_width(primary), heif_image_handle_get_height(primary)),
                 .alpha = alpha};
    }

    Bitmap decode(std::size_t /*frame*/, Size /*wanted*/) override {
        heif_image* decoded = nullptr;
        const heif_error error = heif_decode_image(handle_.get(), &decoded, heif_colorspace_RGB, chroma(), nullptr);
        const Owned<heif_image, heif_image_release> image(decoded);
        check_heif(error);
        int stride = 0;
        const std::uint8_t* rows = heif_image_get_plane_readonly(decoded, heif_channel_interleaved, &stride);
        if (rows == nullptr) {
            refuse_unsupported("HEIF", "it cannot be decoded to RGB");
        }
        if (layout_.bits > 8) {
            layout_.bits = heif_image_get_bits_per_pixel_range(decoded, heif_channel_interleaved);
        }
        // libheif does not say whether the image is grey, so a grey profile is believed.
        layout_.grey_as_rgb = true;
        const Size size = checked_size(heif_image_get_width(decoded, heif_channel_interleaved),
                                       heif_image_get_height(decoded, heif_channel_interleaved));
        return converted_rows(stated_colour(decoded), layout_, size,
                              [&](int y) { return rows + static_cast<std::ptrdiff_t>(y) * stride; });
    }

private:
    heif_chroma chroma() const {
        if (layout_.bits == 8) {
            return facts.alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB;
        }
        if constexpr (std::endian::native == std::endian::big) {
            return facts.alpha ? heif_chroma_interleaved_RRGGBBAA_BE : heif_chroma_interleaved_RRGGBB_BE;
        }
        return facts.alpha ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RRGGBB_LE;
    }

    /// The container's word counts before the coded stream's.
    StatedColour stated_colour(const heif_image* decoded) const {
        heif_color_profile_nclx* codes = nullptr;
        const bool has_codes = heif_image_handle_get_nclx_color_profile(handle_.get(), &codes).code == heif_error_Ok ||
                               heif_image_get_nclx_color_profile(decoded, &codes).code == heif_error_Ok;
        const Owned<heif_color_profile_nclx, heif_nclx_color_profile_free> owner(has_codes ? codes : nullptr);
        StatedColour space =
            has_codes ? coded_colour(codes->color_primaries, codes->transfer_characteristics) : StatedColour{};
        space.profile.resize(heif_image_handle_get_raw_color_profile_size(handle_.get()));
        if (!space.profile.empty()) {
            check_heif(heif_image_handle_get_raw_color_profile(handle_.get(), space.profile.data()));
        }
        return space;
    }

    Owned<heif_context, heif_context_free> context_;
    Owned<heif_image_handle, heif_image_handle_release> handle_;
    RowLayout layout_;
};

}  // namespace

std::unique_ptr<Decoder> open_heif(std::string_view bytes) {
    return std::make_unique<HeifDecoder>(bytes);
}

}  // namespace vidlang::images
