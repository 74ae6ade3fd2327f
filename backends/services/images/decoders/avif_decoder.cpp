#include <algorithm>
#include <array>

#include <avif/avif.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/exif.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

/// Quarter turns anticlockwise, and then a mirror.
Orientation avif_orientation(const avifImage& image) {
    constexpr std::array<unsigned, 4> exif_tags{1, 8, 3, 6};
    const bool turns = (image.transformFlags & AVIF_TRANSFORM_IROT) != 0;
    Orientation orientation = tagged_orientation(exif_tags.at(turns ? image.irot.angle % 4 : 0));
    if ((image.transformFlags & AVIF_TRANSFORM_IMIR) != 0) {
        // The field's name differs between versions of libavif.
        const auto [left_to_right] = image.imir;
        bool& flip = left_to_right != 0 ? orientation.flip_h : orientation.flip_v;
        flip = !flip;
    }
    return orientation;
}

/// A crop that does not fit the image is ignored.
Rect avif_crop(const avifImage& image) {
    avifCropRect crop{};
    avifDiagnostics unused{};
    if ((image.transformFlags & AVIF_TRANSFORM_CLAP) == 0 ||
        avifCropRectConvertCleanApertureBox(&crop, &image.clap, image.width, image.height, AVIF_PIXEL_FORMAT_YUV444,
                                            &unused) == 0) {
        crop = {0, 0, image.width, image.height};
    }
    return {static_cast<int>(crop.x), static_cast<int>(crop.y), checked_size(crop.width, crop.height)};
}

class AvifDecoder : public Decoder {
public:
    explicit AvifDecoder(std::string_view bytes) : avif_(allocated(avifDecoderCreate())) {
        // Widely used writers have left out boxes that the strict checks ask for.
        avif_->strictFlags = AVIF_STRICT_DISABLED;
        avif_->ignoreExif = avif_->ignoreXMP = AVIF_TRUE;
        avif_->maxThreads = 2;
        check(avifDecoderSetIOMemory(avif_.get(), reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()));
        check(avifDecoderParse(avif_.get()));
        const avifImage& image = *avif_->image;
        const bool alpha = avif_->alphaPresent != 0;
        layout_ = {.samples = 4,
                   .bits = static_cast<int>(image.depth),
                   .alpha = alpha ? RowLayout::Alpha::straight : RowLayout::Alpha::none,
                   .grey_as_rgb = image.yuvFormat == AVIF_PIXEL_FORMAT_YUV400};
        const bool states_shape = (image.transformFlags & AVIF_TRANSFORM_PASP) != 0;
        facts = {.codec = "av1",
                 .pixel_format = layout_.name(),
                 .stored = avif_crop(image).size,
                 .orientation = avif_orientation(image),
                 .pixel_shape = states_shape ? pixel_shape_of(image.pasp.hSpacing, image.pasp.vSpacing) : 1,
                 .alpha = alpha};
        if (avif_->imageCount > 1) {
            note_durations();
        }
    }

    Bitmap decode(std::size_t frame, Size /*wanted*/) override {
        check(avifDecoderNthImage(avif_.get(), frame));
        const avifImage& image = *avif_->image;
        const Rect crop = avif_crop(image);
        layout_.bits = static_cast<int>(image.depth);
        const std::size_t pixel_bytes = image.depth > 8 ? 8 : 4;
        std::vector<std::uint8_t> pixels(pixel_bytes * image.width * image.height);
        avifRGBImage rgb{};
        avifRGBImageSetDefaults(&rgb, &image);
        rgb.pixels = pixels.data();
        rgb.rowBytes = pixel_bytes * image.width;
        // libyuv is quicker, but several levels off in some matrices.
        rgb.avoidLibYUV = AVIF_TRUE;
        check(avifImageYUVToRGB(&image, &rgb));
        StatedColour space = coded_colour(image.colorPrimaries, image.transferCharacteristics);
        space.profile.assign(image.icc.data, image.icc.data + image.icc.size);
        return converted_rows(space, layout_, crop.size, [&](int y) {
            return &pixels[(static_cast<std::size_t>(crop.y + y) * image.width + crop.x) * pixel_bytes];
        });
    }

private:
    void check(avifResult result) const {
        if (result == AVIF_RESULT_OK) {
            return;
        }
        const std::string_view detail = avif_->diag.error;
        const std::string_view cause = detail.empty() ? avifResultToString(result) : detail;
        if (result == AVIF_RESULT_NOT_IMPLEMENTED || result == AVIF_RESULT_NO_CODEC_AVAILABLE ||
            result == AVIF_RESULT_UNSUPPORTED_DEPTH || result == AVIF_RESULT_REFORMAT_FAILED ||
            detail.find("dimensions are too large") != std::string_view::npos) {
            refuse_unsupported("AVIF", cause);
        }
        refuse_broken("AVIF", cause);
    }

    void note_durations() {
        facts.tick = Seconds(1, std::max<std::int64_t>(static_cast<std::int64_t>(avif_->timescale), 1));
        for (int frame = 0; frame < avif_->imageCount; ++frame) {
            avifImageTiming timing{};
            check(avifDecoderNthImageTiming(avif_.get(), frame, &timing));
            facts.durations.push_back(
                facts.tick * std::max<std::int64_t>(static_cast<std::int64_t>(timing.durationInTimescales), 1));
        }
    }

    Owned<avifDecoder, avifDecoderDestroy> avif_;
    RowLayout layout_;
};

}  // namespace

std::unique_ptr<Decoder> open_avif(std::string_view bytes) {
    return std::make_unique<AvifDecoder>(bytes);
}

}  // namespace vidlang::images
