#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

// This one needs <cstdio>, and must come before <jerror.h>.
#include <jpeglib.h>
// The codes of its messages.
#include <jerror.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/exif.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

[[noreturn]] void refuse_jpeg(j_common_ptr jpeg) {
    std::array<char, JMSG_LENGTH_MAX> message{};
    jpeg->err->format_message(jpeg, message.data());
    const int code = jpeg->err->msg_code;
    if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED || code == JERR_CONVERSION_NOTIMPL ||
        code == JERR_NOT_COMPILED || code == JERR_FRACT_SAMPLE_NOTIMPL) {
        refuse_unsupported("JPEG", message.data());
    }
    refuse_broken("JPEG", message.data());
}

/// The other warnings, such as stray bytes between segments, lose no pixels.
void refuse_missing_jpeg_data(j_common_ptr jpeg, int level) {
    if (level < 0 && jpeg->err->msg_code == JWRN_HIT_MARKER) {
        refuse_jpeg(jpeg);
    }
}

/// A photo may be followed by a preview, a gain map and a depth map; more images than that are a video.
bool is_motion_jpeg(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 12);
    int images = 0;
    for (std::size_t at = 0; at != std::string_view::npos && images <= 4; at = bytes.find(start, at + 1)) {
        ++images;
    }
    return images > 4;
}

class JpegDecoder : public Decoder {
public:
    explicit JpegDecoder(std::string_view bytes) {
        jpeg_.err = jpeg_std_error(&errors_);
        errors_.error_exit = refuse_jpeg;
        errors_.emit_message = refuse_missing_jpeg_data;
        jpeg_create_decompress(&jpeg_);
        jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
        jpeg_save_markers(&jpeg_, exif_marker, 0xFFFF);
        jpeg_save_markers(&jpeg_, profile_marker, 0xFFFF);
        jpeg_read_header(&jpeg_, TRUE);
        if (jpeg_.out_color_space == JCS_GRAYSCALE) {
            layout_ = {RowLayout::Model::grey, 1};
        } else if (jpeg_.out_color_space == JCS_CMYK) {
            layout_ = {RowLayout::Model::cmyk, 4};
        } else if (jpeg_.out_color_space != JCS_RGB) {
            refuse_unsupported("JPEG", "its channels are not grey, RGB or CMYK");
        }
        const Exif exif = first_exif();
        space_ = exif.adobe_rgb ? adobe_rgb : StatedColour{};
        space_.profile = profile();
        const bool arithmetic = jpeg_.arith_code != 0;
        facts = {.codec = "mjpeg",
                 .pixel_format = layout_.name(),
                 .stored = checked_size(jpeg_.image_width, jpeg_.image_height),
                 .orientation = exif.orientation,
                 .pixel_shape = pixel_shape_of(jpeg_.X_density, jpeg_.Y_density),
                 .ordinary = (!arithmetic && !needs_conversion(space_, layout_)) || is_motion_jpeg(bytes)};
    }

    Bitmap decode(std::size_t /*frame*/, Size wanted) override {
        // Leaving out the finest detail is far quicker than decoding it and scaling it away.
        const auto halves_well = [&](int divisor) {
            return facts.stored.width % (2 * divisor) == 0 && facts.stored.width >= wanted.width * 2 * divisor &&
                   facts.stored.height % (2 * divisor) == 0 && facts.stored.height >= wanted.height * 2 * divisor;
        };
        int divisor = 1;
        while (divisor < 8 && halves_well(divisor)) {
            divisor *= 2;
        }
        jpeg_.scale_num = 1;
        jpeg_.scale_denom = divisor;
        jpeg_start_decompress(&jpeg_);
        std::vector<JSAMPLE> row(static_cast<std::size_t>(jpeg_.output_width) * jpeg_.output_components);
        return converted_rows(space_, layout_, checked_size(jpeg_.output_width, jpeg_.output_height), [&](int) {
            JSAMPROW rows = row.data();
            jpeg_read_scanlines(&jpeg_, &rows, 1);
            // Adobe's programs store CMYK with 0 for full ink.
            if (layout_.model == RowLayout::Model::cmyk && jpeg_.saw_Adobe_marker != 0) {
                std::for_each(row.begin(), row.end(), [](JSAMPLE& sample) { sample = 255 - sample; });
            }
            return row.data();
        });
    }

private:
    static constexpr int exif_marker = JPEG_APP0 + 1;
    static constexpr int profile_marker = JPEG_APP0 + 2;

    Exif first_exif() const {
        for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
            const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
            if (marker->marker == exif_marker && data.starts_with("Exif")) {
                return read_exif(data);
            }
        }
        return {};
    }

    std::string profile() {
        JOCTET* data = nullptr;
        unsigned size = 0;
        const bool found = jpeg_read_icc_profile(&jpeg_, &data, &size) != 0;
        const Owned<void, std::free> owner(data);
        return found ? std::string(reinterpret_cast<const char*>(data), size) : "";
    }

    jpeg_error_mgr errors_{};
    jpeg_decompress_struct jpeg_{};
    Owned<jpeg_decompress_struct, jpeg_destroy_decompress> owner_{&jpeg_};
    RowLayout layout_;
    StatedColour space_;
};

}  // namespace

std::unique_ptr<Decoder> open_jpeg(std::string_view bytes) {
    return std::make_unique<JpegDecoder>(bytes);
}

}  // namespace vidlang::images
