#include "backends/gstreamer/render/normaliser.h"

#include <algorithm>
#include <limits>

#include "backends/gstreamer/engine/colour_stage.h"
#include "backends/gstreamer/render/picture_filters.h"

namespace vidlang::gst {
namespace {

/// Some decoders give RGB even for grey or Y'CbCr files.
bool decodes_to_rgb(const PictureStream& picture) {
    const std::string& format = picture.pixel_format;
    const auto named = [&](const char* part) { return format.find(part) != std::string::npos; };
    return named("rgb") || named("bgr") || named("gbr") || named("pal") || picture.codec == "png" ||
           picture.codec == "webp";
}

}  // namespace

Normaliser::Normaliser(const PictureStream& picture, const Recipe& recipe, const PictureFormat& format)
    : picture_(&picture),
      format_(format),
      unturned_(format, picture.orientation.applied_to(recipe.size), FrameLayout(format, recipe).format()),
      // Alpha is scaled in a second step, where it can be premultiplied.
      converted_(FrameLayout(format, recipe.alpha ? picture.stored : unturned_.size(),
                             decodes_to_rgb(picture) ? GST_VIDEO_FORMAT_ARGB : unturned_.format())
                     .coded(picture.matrix, picture.full_range)) {}

/// The shape with which the file's frames fill the recipe. If their size changes, those of another shape get bars.
Rational Normaliser::pixel_shape(const GstVideoInfo& decoded) const {
    const Size shown = picture_->orientation.applied_to(picture_->size);
    const Rational own = Size{decoded.width, decoded.height} == picture_->stored
                             ? Rational(shown.width, decoded.width)
                             : Rational(decoded.par_n, decoded.par_d);
    const Size target = converted_.size();
    return own * Rational(target.width, shown.width) / Rational(target.height, shown.height);
}

Caps Normaliser::relabelled(const Caps& decoded) const {
    GstVideoInfo stored;
    require(
        gst_video_info_from_caps(&stored, decoded.get()) && GST_VIDEO_INFO_FORMAT(&stored) != GST_VIDEO_FORMAT_ENCODED,
        "make out frames that are stored as " + picture_->pixel_format);
    const bool grey_as_rgb = GST_VIDEO_INFO_IS_GRAY(&stored) && converted_.format() == GST_VIDEO_FORMAT_ARGB;
    GstVideoInfo info = FrameLayout(format_, {stored.width, stored.height}, GST_VIDEO_INFO_FORMAT(&stored))
                            .coded(picture_->matrix, picture_->full_range || grey_as_rgb)
                            .info();
    if (const Rational shape = pixel_shape(stored);
        std::max(shape.numerator(), shape.denominator()) <= std::numeric_limits<int>::max()) {
        info.par_n = static_cast<int>(shape.numerator());
        info.par_d = static_cast<int>(shape.denominator());
    }
    return Caps(gst_video_info_to_caps(&info));
}

void Normaliser::add_to(Blueprint& chain) const {
    add_conversion(chain, converted_, true);
    const FrameLayout recoloured(format_, converted_.size(),
                                 converted_.has_alpha() ? GST_VIDEO_FORMAT_AYUV : converted_.format());
    if (!gst_video_colorimetry_is_equal(&converted_.info().colorimetry, &recoloured.info().colorimetry)) {
        chain.add(colour_stage(converted_, recoloured));
    }
    if (recoloured.format() != unturned_.format()) {
        add_conversion(chain, unturned_);
    } else {
        add_scaling(chain, recoloured, unturned_);
    }
    add_turn(chain, picture_->orientation);
}

}  // namespace vidlang::gst
