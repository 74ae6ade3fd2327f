#pragma once

#include <functional>

#include "backends/core/base/bitmap.h"
#include "backends/services/images/decoders/stated_colour.h"

namespace vidlang::images {

/// How a decoder lays out a row: each pixel's colours, then alpha or other samples, in the machine's byte order.
struct RowLayout {
    enum class Model { grey, rgb, cmyk };
    enum class Alpha { none, straight, premultiplied };

    Model model = Model::rgb;
    int samples = 3;  ///< In each pixel.
    int bits = 8;     ///< Up to 16 for integers, in one or two bytes; 32 for floats.
    Alpha alpha = Alpha::none;
    bool grey_as_rgb = false;  ///< The file is grey, and its profile may be too.

    int colours() const;
    /// As FFmpeg names the nearest format: "rgba64".
    std::string name() const;
};

/// Whether the samples would look wrong if they were taken for sRGB. CMYK without a profile has no right look.
bool needs_conversion(const StatedColour& space, const RowLayout& layout);

/// The image whose rows `row_at` gives, in sRGB with straight alpha. They are asked for once each, from the top.
Bitmap converted_rows(const StatedColour& space, const RowLayout& layout, Size size,
                      const std::function<const void*(int)>& row_at);

}  // namespace vidlang::images
