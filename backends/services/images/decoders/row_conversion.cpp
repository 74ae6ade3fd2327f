#include "backends/services/images/decoders/row_conversion.h"

#include <algorithm>
#include <cstring>
#include <optional>

#include "backends/services/images/decoders/light_conversion.h"

namespace vidlang::images {
namespace {

using Model = RowLayout::Model;
using Alpha = RowLayout::Alpha;

/// Little CMS's format for the colours that this profile describes, without a sample size. 0 if the rows hold others.
cmsUInt32Number colour_format(const Profile& profile, const RowLayout& layout) {
    const cmsColorSpaceSignature space = cmsGetColorSpace(profile.get());
    if (space == cmsSigGrayData && (layout.model == Model::grey || layout.grey_as_rgb)) {
        return COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1);
    }
    if (space == cmsSigRgbData && layout.model == Model::rgb) {
        return COLORSPACE_SH(PT_RGB) | CHANNELS_SH(3);
    }
    return space == cmsSigCmykData && layout.model == Model::cmyk ? COLORSPACE_SH(PT_CMYK) | CHANNELS_SH(4) : 0;
}

/// Null unless it describes these rows, and is whole.
Profile usable_profile(const StatedColour& space, const RowLayout& layout) {
    Profile profile = parsed_profile(space.profile);
    const cmsUInt32Number format = profile ? colour_format(profile, layout) : 0;
    if (format == 0 || !transform_to_srgb(profile, format | BYTES_SH(1), TYPE_RGB_8, cmsFLAGS_NOOPTIMIZE)) {
        return nullptr;
    }
    return profile;
}

bool differs_from_srgb(const Profile& profile, const StatedColour& space, const RowLayout& layout) {
    if (layout.model == Model::cmyk) {
        return profile != nullptr;
    }
    return profile ? !looks_like_srgb(profile)
                   : space.curve != StatedColour::Curve::srgb || !space.has_srgb_primaries();
}

class RowConverter {
public:
    RowConverter(const StatedColour& space, const RowLayout& layout, int width)
        : layout_(layout), width_(width), in_bytes_(layout.bits == 8 && layout.alpha != Alpha::premultiplied) {
        const Profile profile = usable_profile(space, layout);
        if (!differs_from_srgb(profile, space, layout)) {
            return;
        }
        if (!profile) {
            light_.emplace(space);
        } else if (!in_bytes_ && is_curves_and_matrix(profile)) {
            light_.emplace(profile);
        } else {
            const cmsUInt32Number colours = colour_format(profile, layout);
            const cmsUInt32Number from =
                colours | BYTES_SH(in_bytes_ ? 1 : 2) | EXTRA_SH(layout.samples - T_CHANNELS(colours));
            // Optimising would sample a grey curve too coarsely near black.
            const cmsUInt32Number flags = T_CHANNELS(colours) == 1 ? cmsFLAGS_GRIDPOINTS(255) : 0;
            transform_.reset(allocated(transform_to_srgb(profile, from, TYPE_RGBA_8, flags).release()));
        }
    }

    /// `out` comes filled with 255, which stands where there is no alpha.
    void convert(const void* row, std::uint8_t* out) {
        const auto* bytes = static_cast<const std::uint8_t*>(row);
        if (in_bytes_ && !light_) {
            convert_bytes(bytes, out);
            return;
        }
        if (layout_.bits == 32) {
            read_shares<float>(bytes, 1);
        } else if (layout_.bits > 8) {
            read_shares<std::uint16_t>(bytes, static_cast<float>((1 << layout_.bits) - 1));
        } else {
            read_shares<std::uint8_t>(bytes, 255);
        }
        take_alpha(out);
        convert_shares(out);
    }

private:
    void convert_bytes(const std::uint8_t* row, std::uint8_t* out) const {
        const int step = layout_.samples;
        if (transform_) {
            cmsDoTransform(transform_.get(), row, out, width_);
        } else {
            const int next = layout_.model == Model::grey ? 0 : 1;
            for (int x = 0; x < width_; ++x) {
                out[x * 4] = row[x * step];
                out[x * 4 + 1] = row[x * step + next];
                out[x * 4 + 2] = row[x * step + 2 * next];
            }
        }
        const int alpha = layout_.colours();
        for (int x = 0; layout_.alpha != Alpha::none && x < width_; ++x) {
            out[x * 4 + 3] = row[x * step + alpha];
        }
    }

    template <class Sample>
    void read_shares(const std::uint8_t* row, float top) {
        shares_.resize(static_cast<std::size_t>(width_) * layout_.samples);
        for (float& share : shares_) {
            Sample sample{};
            std::memcpy(&sample, row, sizeof sample);
            share = static_cast<float>(sample) / top;
            row += sizeof sample;
        }
    }

    void take_alpha(std::uint8_t* out) {
        const int colours = layout_.colours();
        for (int x = 0; layout_.alpha != Alpha::none && x < width_; ++x) {
            float* pixel = &shares_[x * layout_.samples];
            const float alpha = unit_clamped(pixel[colours]);
            out[x * 4 + 3] = level_of(alpha);
            if (layout_.alpha == Alpha::premultiplied && alpha > 0) {
                std::for_each(pixel, pixel + colours, [&](float& share) { share /= alpha; });
            }
        }
    }

    void convert_shares(std::uint8_t* out) {
        if (transform_) {
            words_.resize(shares_.size());
            std::transform(shares_.begin(), shares_.end(), words_.begin(),
                           [](float share) { return level_of(share, 65'535); });
            cmsDoTransform(transform_.get(), words_.data(), out, width_);
            return;
        }
        const int next = layout_.model == Model::grey ? 0 : 1;
        for (int x = 0; x < width_; ++x, out += 4) {
            const float* pixel = &shares_[x * layout_.samples];
            const std::array colour{pixel[0], pixel[next], pixel[2 * next]};
            if (light_) {
                light_->apply(colour, out);
            } else {
                std::transform(colour.begin(), colour.end(), out, [](float share) { return level_of(share); });
            }
        }
    }

    RowLayout layout_;
    int width_;
    bool in_bytes_;  ///< Rows need no widening or unpremultiplying first.
    Transform transform_;
    std::optional<LightConversion> light_;
    std::vector<float> shares_;
    std::vector<std::uint16_t> words_;
};

}  // namespace

int RowLayout::colours() const {
    return std::array{1, 3, 4}.at(static_cast<std::size_t>(model));
}

std::string RowLayout::name() const {
    const bool has_alpha = alpha != Alpha::none;
    const int stored_bits = bits > 8 ? 16 : 8;
    if (model == Model::cmyk) {
        return "cmyk";
    }
    if (model == Model::grey || grey_as_rgb) {
        return has_alpha ? "ya" + std::to_string(stored_bits) : (bits > 8 ? "gray16" : "gray");
    }
    if (bits == 32) {
        return has_alpha ? "gbrapf32" : "gbrpf32";
    }
    return has_alpha ? (bits > 8 ? "rgba64" : "rgba") : "rgb" + std::to_string(3 * stored_bits);
}

bool needs_conversion(const StatedColour& space, const RowLayout& layout) {
    return differs_from_srgb(usable_profile(space, layout), space, layout);
}

Bitmap converted_rows(const StatedColour& space, const RowLayout& layout, Size size,
                      const std::function<const void*(int)>& row_at) {
    RowConverter converter(space, layout, size.width);
    const std::size_t stride = static_cast<std::size_t>(size.width) * 4;
    Bitmap bitmap{size, {}};
    // Growing by rows leaves the memory untouched when a file holds far less than its header claims.
    bitmap.pixels.reserve(stride * size.height);
    for (int y = 0; y < size.height; ++y) {
        bitmap.pixels.resize(stride * (y + 1), 255);
        converter.convert(row_at(y), &bitmap.pixels[stride * y]);
    }
    return bitmap;
}

}  // namespace vidlang::images
