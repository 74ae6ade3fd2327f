#include "backends/services/images/resampling.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

#include <fmt/format.h>
#include <zimg.h>

#include "backends/core/base/fault.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/light_conversion.h"

namespace vidlang::images {
namespace {

constexpr std::size_t zimg_alignment = 64;

std::size_t zimg_aligned(std::size_t bytes) {
    return (bytes / zimg_alignment + 1) * zimg_alignment;
}

using AlignedMemory = Owned<void, std::free>;

/// Zeroed, because zimg's vector loops read past a row's end.
AlignedMemory aligned_memory(std::size_t bytes) {
    AlignedMemory memory(allocated(std::aligned_alloc(zimg_alignment, zimg_aligned(bytes))));
    std::memset(memory.get(), 0, zimg_aligned(bytes));
    return memory;
}

void require_zimg(bool succeeded) {
    if (!succeeded) {
        std::array<char, 256> message{};
        zimg_get_last_error(message.data(), message.size());
        throw Fault(FaultKind::engine_failure, fmt::format("could not be scaled: {}", message.data()));
    }
}

zimg_image_format float_format(Size size, bool alpha) {
    zimg_image_format format{};  // NOLINT(bugprone-invalid-enum-default-initialization): the next line fills it.
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    format.width = size.width;
    format.height = size.height;
    format.pixel_type = ZIMG_PIXEL_FLOAT;
    format.color_family = ZIMG_COLOR_RGB;
    format.matrix_coefficients = ZIMG_MATRIX_RGB;
    format.alpha = alpha ? ZIMG_ALPHA_PREMULTIPLIED : ZIMG_ALPHA_NONE;
    return format;
}

/// The few rows of a bitmap that zimg works on at one time, as premultiplied planes from 0 to 1.
class RowWindow {
public:
    RowWindow(Bitmap& bitmap, unsigned rows, bool alpha)
        : bitmap_(&bitmap),
          alpha_(alpha),
          mask_(zimg_select_buffer_mask(rows)),
          stride_(zimg_aligned(bitmap.size.width * sizeof(float))),
          rows_(mask_ == ZIMG_BUFFER_MAX ? bitmap.size.height : mask_ + 1),
          memory_(aligned_memory(stride_ * rows_ * 4)) {}

    template <class Buffer>
    Buffer buffer() const {
        Buffer buffer{ZIMG_API_VERSION, {}};
        for (std::size_t plane = 0; plane < 4; ++plane) {
            buffer.plane[plane] = {row(plane, 0), static_cast<std::ptrdiff_t>(stride_), mask_};
        }
        return buffer;
    }

    static int fill(void* window, unsigned y, unsigned left, unsigned right) {
        const auto& self = *static_cast<const RowWindow*>(window);
        const std::uint8_t* pixels = self.pixels(y);
        for (std::size_t plane = 0; plane < (self.alpha_ ? 4U : 3U); ++plane) {
            float* samples = self.row(plane, y);
            const bool weighted = self.alpha_ && plane < 3;
            for (std::size_t x = left; x < right; ++x) {
                const int weight = weighted ? pixels[x * 4 + 3] : 255;
                samples[x] = static_cast<float>(pixels[x * 4 + plane] * weight) * (1.0F / (255 * 255));
            }
        }
        return 0;
    }

    static int drain(void* window, unsigned y, unsigned left, unsigned right) {
        const auto& self = *static_cast<const RowWindow*>(window);
        std::uint8_t* pixels = self.pixels(y);
        const std::array planes{self.row(0, y), self.row(1, y), self.row(2, y), self.row(3, y)};
        for (std::size_t x = left; x < right; ++x) {
            const float alpha = self.alpha_ ? planes[3][x] : 1;
            const float gain = alpha > 0 ? 1 / alpha : 0;
            for (std::size_t plane = 0; plane < 3; ++plane) {
                pixels[x * 4 + plane] = level_of(planes[plane][x] * gain);
            }
            pixels[x * 4 + 3] = level_of(alpha);
        }
        return 0;
    }

private:
    float* row(std::size_t plane, unsigned y) const {
        void* start = static_cast<char*>(memory_.get()) + (plane * rows_ + (y & mask_)) * stride_;
        return static_cast<float*>(start);
    }
    std::uint8_t* pixels(std::size_t y) const { return &bitmap_->pixels[y * bitmap_->size.width * 4]; }

    Bitmap* bitmap_;
    bool alpha_;
    unsigned mask_;
    std::size_t stride_;
    std::size_t rows_;
    AlignedMemory memory_;
};

Bitmap blank_bitmap(Size size) {
    return {size, std::vector<std::uint8_t>(static_cast<std::size_t>(size.width) * size.height * 4)};
}

}  // namespace

Bitmap stretched(Bitmap bitmap, Size size, bool alpha) {
    if (bitmap.size == size) {
        return bitmap;
    }
    const zimg_image_format from = float_format(bitmap.size, alpha);
    const zimg_image_format to = float_format(size, alpha);
    zimg_graph_builder_params catmull_rom;
    zimg_graph_builder_params_default(&catmull_rom, ZIMG_API_VERSION);
    catmull_rom.filter_param_a = 0;
    catmull_rom.filter_param_b = 0.5;
    const Owned<zimg_filter_graph, zimg_filter_graph_free> graph(zimg_filter_graph_build(&from, &to, &catmull_rom));
    std::size_t scratch_bytes = 0;
    unsigned input_rows = 0;
    unsigned output_rows = 0;
    require_zimg(graph && zimg_filter_graph_get_tmp_size(graph.get(), &scratch_bytes) == ZIMG_ERROR_SUCCESS &&
                 zimg_filter_graph_get_input_buffering(graph.get(), &input_rows) == ZIMG_ERROR_SUCCESS &&
                 zimg_filter_graph_get_output_buffering(graph.get(), &output_rows) == ZIMG_ERROR_SUCCESS);
    Bitmap result = blank_bitmap(size);
    RowWindow input(bitmap, input_rows, alpha);
    RowWindow output(result, output_rows, alpha);
    const auto input_buffer = input.buffer<zimg_image_buffer_const>();
    const auto output_buffer = output.buffer<zimg_image_buffer>();
    const AlignedMemory scratch = aligned_memory(scratch_bytes);
    require_zimg(zimg_filter_graph_process(graph.get(), &input_buffer, &output_buffer, scratch.get(), RowWindow::fill,
                                           &input, RowWindow::drain, &output) == ZIMG_ERROR_SUCCESS);
    return result;
}

Bitmap turned(Bitmap bitmap, Orientation orientation) {
    if (orientation == Orientation{}) {
        return bitmap;
    }
    Bitmap result = blank_bitmap(orientation.applied_to(bitmap.size));
    const auto [width, height] = result.size;
    std::uint8_t* out = result.pixels.data();
    for (int y = 0; y < height; ++y) {
        const std::size_t row = orientation.flip_v ? height - 1 - y : y;
        for (int x = 0; x < width; ++x, out += 4) {
            const std::size_t column = orientation.flip_h ? width - 1 - x : x;
            const std::size_t from = orientation.transpose ? column * height + row : row * width + column;
            std::memcpy(out, &bitmap.pixels[from * 4], 4);
        }
    }
    return result;
}

}  // namespace vidlang::images
