#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstring>

#include <tiffio.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/exif.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

/// What libtiff's callbacks share.
struct TiffInput {
    std::string_view bytes;
    toff_t position = 0;
    std::array<char, 256> error{};

    static TiffInput& of(void* input) { return *static_cast<TiffInput*>(input); }
    static tmsize_t read(thandle_t input, void* into, tmsize_t count) {
        TiffInput& self = of(input);
        const std::size_t copied =
            self.position < self.bytes.size() ? self.bytes.copy(static_cast<char*>(into), count, self.position) : 0;
        self.position += copied;
        return static_cast<tmsize_t>(copied);
    }
    static toff_t seek(thandle_t input, toff_t offset, int whence) {
        TiffInput& self = of(input);
        const toff_t origin = whence == SEEK_END ? self.bytes.size() : self.position;
        return self.position = whence == SEEK_SET ? offset : origin + offset;
    }
    static int note_error(TIFF* /*tiff*/, void* input, const char* /*part*/, const char* format, va_list values) {
        std::vsnprintf(of(input).error.data(), of(input).error.size(), format, values);
        return 1;
    }
};

TIFF* open_in_memory(TiffInput& input) {
    const Owned<TIFFOpenOptions, TIFFOpenOptionsFree> options(allocated(TIFFOpenOptionsAlloc()));
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), TiffInput::note_error, &input);
    TIFFOpenOptionsSetWarningHandlerExtR(
        options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
    return TIFFClientOpenExt(
        "TIFF", "rm", &input, TiffInput::read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; },
        TiffInput::seek, [](thandle_t) { return 0; },
        [](thandle_t self) -> toff_t { return TiffInput::of(self).bytes.size(); }, nullptr, nullptr, options.get());
}

class TiffDecoder : public Decoder {
public:
    explicit TiffDecoder(std::string_view bytes) : input_{bytes}, tiff_(open_in_memory(input_)) {
        // The back ends forgive more. They also develop a DNG, whose first image is only a thumbnail.
        if (!tiff_ || field<const std::uint8_t*>(TIFFTAG_DNGVERSION) != nullptr) {
            facts.ordinary = true;
            return;
        }
        const std::optional<RowLayout> plain = plain_layout();
        const bool alpha = stated_alpha() != RowLayout::Alpha::none;
        is_plain_ = plain.has_value();
        layout_ = plain.value_or(RowLayout{.samples = 4,
                                           .alpha = alpha ? RowLayout::Alpha::premultiplied : RowLayout::Alpha::none,
                                           .grey_as_rgb = field(TIFFTAG_PHOTOMETRIC) <= PHOTOMETRIC_MINISBLACK});
        space_ = stated_colour();
        const bool beyond_back_ends = TIFFIsBigTIFF(tiff_.get()) != 0 && layout_.model != RowLayout::Model::cmyk;
        facts = {.codec = "tiff",
                 .pixel_format = layout_.name(),
                 .orientation = tagged_orientation(field(TIFFTAG_ORIENTATION)),
                 .alpha = alpha,
                 .ordinary = !beyond_back_ends && layout_.bits != 32 && !needs_conversion(space_, layout_)};
        if (facts.ordinary) {
            return;
        }
        facts.stored =
            checked_size(field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
        if (TIFFIsCODECConfigured(field(TIFFTAG_COMPRESSION)) == 0) {
            refuse_unsupported("TIFF", "its compression is unknown");
        }
        if (std::array<char, 1024> cause{}; !is_plain_ && TIFFRGBAImageOK(tiff_.get(), cause.data()) == 0) {
            refuse_unsupported("TIFF", cause.data());
        }
    }

    Bitmap decode(std::size_t /*frame*/, Size /*wanted*/) override {
        return is_plain_ ? decode_plain() : decode_through_rgba();
    }

private:
    /// 0 for one that is missing and has no default.
    template <class Value = std::uint16_t>
    Value field(std::uint32_t tag) const {
        Value value{};
        TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
        return value;
    }

    void require(bool succeeded) const {
        if (!succeeded) {
            refuse_broken("TIFF", input_.error.data());
        }
    }

    RowLayout::Alpha stated_alpha() const {
        std::uint16_t count = 0;
        const std::uint16_t* kinds = nullptr;
        TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
        if (count == 0 || kinds[0] == EXTRASAMPLE_UNSPECIFIED) {
            return RowLayout::Alpha::none;
        }
        return kinds[0] == EXTRASAMPLE_ASSOCALPHA ? RowLayout::Alpha::premultiplied : RowLayout::Alpha::straight;
    }

    /// The layout of grey, RGB or CMYK samples that can be used as they are stored, at their full depth.
    std::optional<RowLayout> plain_layout() const {
        RowLayout layout{RowLayout::Model::rgb, field(TIFFTAG_SAMPLESPERPIXEL), field(TIFFTAG_BITSPERSAMPLE),
                         stated_alpha()};
        const std::uint16_t photometric = field(TIFFTAG_PHOTOMETRIC);
        if (photometric == PHOTOMETRIC_MINISBLACK) {
            layout.model = RowLayout::Model::grey;
        } else if (photometric == PHOTOMETRIC_SEPARATED) {
            layout.model = RowLayout::Model::cmyk;
        } else if (photometric != PHOTOMETRIC_RGB) {
            return std::nullopt;
        }
        const bool known_depth = field(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP
                                     ? layout.bits == 32
                                     : layout.bits == 8 || layout.bits == 16;
        const int needed = layout.colours() + (layout.alpha != RowLayout::Alpha::none ? 1 : 0);
        return known_depth && layout.samples >= needed && layout.samples <= 8 ? std::optional(layout) : std::nullopt;
    }

    StatedColour stated_colour() const {
        StatedColour space = layout_.bits == 32 ? linear_srgb : StatedColour{};
        std::uint32_t size = 0;
        const char* profile = nullptr;
        if (TIFFGetField(tiff_.get(), TIFFTAG_ICCPROFILE, &size, &profile) != 0) {
            space.profile.assign(profile, size);
        }
        const float* corners = nullptr;
        const float* white = nullptr;
        if (TIFFGetField(tiff_.get(), TIFFTAG_PRIMARYCHROMATICITIES, &corners) != 0 &&
            TIFFGetField(tiff_.get(), TIFFTAG_WHITEPOINT, &white) != 0) {
            std::copy_n(white, 2, std::copy_n(corners, 6, space.primaries.begin()));
        }
        return space;
    }

    /// Reads one strip, or one row of tiles, at a time.
    Bitmap decode_plain() {
        const Size block =
            TIFFIsTiled(tiff_.get()) != 0
                ? checked_size(field<std::uint32_t>(TIFFTAG_TILEWIDTH), field<std::uint32_t>(TIFFTAG_TILELENGTH))
                : checked_size(facts.stored.width,
                               std::min<std::int64_t>(field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), facts.stored.height));
        const std::size_t stride = pixel_bytes() * facts.stored.width;
        const int planes = field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? layout_.samples : 1;
        std::vector<std::uint8_t> band(stride * block.height);
        return converted_rows(space_, layout_, facts.stored, [&](int y) {
            for (int x = 0; y % block.height == 0 && x < facts.stored.width; x += block.width) {
                for (int plane = 0; plane < planes; ++plane) {
                    read_block({x, y, block}, plane, pixel_bytes() / planes, band);
                }
            }
            return &band[y % block.height * stride];
        });
    }

    std::size_t pixel_bytes() const { return static_cast<std::size_t>(layout_.samples) * layout_.bits / 8; }

    /// Puts a strip or tile, which holds `share` bytes of each pixel, in its place among the band's rows.
    void read_block(Rect block, int plane, std::size_t share, std::vector<std::uint8_t>& band) {
        TIFF* tiff = tiff_.get();
        block_.resize(share * block.size.width * block.size.height);
        const auto room = static_cast<tmsize_t>(block_.size());
        require((TIFFIsTiled(tiff) != 0
                     ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, block.x, block.y, 0, plane), block_.data(), room)
                     : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, block.y, plane), block_.data(), room)) > 0);
        const std::size_t width = std::min(block.size.width, facts.stored.width - block.x);
        const std::size_t run = share == pixel_bytes() ? width : 1;
        for (std::size_t y = 0; y < static_cast<std::size_t>(block.size.height); ++y) {
            for (std::size_t x = 0; x < width; x += run) {
                std::memcpy(&band[(y * facts.stored.width + block.x + x) * pixel_bytes() + plane * share],
                            &block_[(y * block.size.width + x) * share], run * share);
            }
        }
    }

    /// For palettes, Y'CbCr and fewer than 8 bits.
    Bitmap decode_through_rgba() {
        const auto [width, height] = facts.stored;
        std::vector<std::uint32_t> packed(static_cast<std::size_t>(width) * height);
        // Asking for the file's own orientation leaves the rows as they are stored.
        require(TIFFReadRGBAImageOriented(tiff_.get(), width, height, packed.data(), field(TIFFTAG_ORIENTATION), 1) !=
                0);
        std::vector<std::uint8_t> row(static_cast<std::size_t>(width) * 4);
        return converted_rows(space_, layout_, facts.stored, [&](int y) {
            const std::uint32_t* pixels = &packed[y * row.size() / 4];
            for (std::size_t i = 0; i < row.size(); ++i) {
                row[i] = pixels[i / 4] >> (i % 4 * 8);
            }
            return row.data();
        });
    }

    TiffInput input_;
    Owned<TIFF, TIFFClose> tiff_;
    bool is_plain_ = false;
    RowLayout layout_;
    StatedColour space_;
    std::vector<std::uint8_t> block_;
};

}  // namespace

std::unique_ptr<Decoder> open_tiff(std::string_view bytes) {
    return std::make_unique<TiffDecoder>(bytes);
}

}  // namespace vidlang::images
