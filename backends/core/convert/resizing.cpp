#include "backends/core/convert/resizing.h"

#include <memory>
#include <optional>

#include <zimg.h>

#include "backends/core/convert/zimg_graph.h"

namespace vidlang {
namespace {

/// zimg needs its rows aligned.
struct alignas(64) AlignedBlock {
    std::array<std::uint8_t, 64> bytes;
};

class AlignedPlane {
public:
    AlignedPlane(Size size, int depth)
        : row_blocks_((size.width * (depth > 8 ? 2 : 1) + 63) / 64),
          blocks_(static_cast<std::size_t>(row_blocks_) * size.height),
          size_(size) {}

    Plane plane() { return {blocks_.front().bytes.data(), row_blocks_ * std::ptrdiff_t{64}, size_}; }

private:
    int row_blocks_;
    std::vector<AlignedBlock> blocks_;
    Size size_;
};

zimg_image_format plane_format(Size size, int depth) {
    zimg_image_format format{};  // NOLINT(bugprone-invalid-enum-default-initialization): the next line fills it.
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    format.width = size.width;
    format.height = size.height;
    format.pixel_type = depth > 8 ? ZIMG_PIXEL_WORD : ZIMG_PIXEL_BYTE;
    format.depth = depth;
    return format;
}

class PlaneResizer {
public:
    PlaneResizer(Size from, Size to, int depth) : depth_(depth), input_(from, depth), output_(to, depth) {
        zimg_graph_builder_params settings{};
        zimg_graph_builder_params_default(&settings, ZIMG_API_VERSION);
        settings.resample_filter = ZIMG_RESIZE_BICUBIC;
        settings.filter_param_a = 0;
        settings.filter_param_b = 0.6;
        const zimg_image_format input = plane_format(from, depth);
        const zimg_image_format output = plane_format(to, depth);
        graph_ = {zimg_filter_graph_build(&input, &output, &settings), zimg_filter_graph_free};
        std::size_t bytes = 0;
        require_zimg(graph_ && zimg_filter_graph_get_tmp_size(graph_.get(), &bytes) == ZIMG_ERROR_SUCCESS);
        scratch_.resize(bytes / sizeof(AlignedBlock) + 1);
    }

    void run(const Plane& from, const Plane& to) {
        const Plane in = input_.plane();
        const Plane out = output_.plane();
        copy_plane(from, in, depth_);
        zimg_image_buffer_const input{ZIMG_API_VERSION};
        zimg_image_buffer output{ZIMG_API_VERSION};
        input.plane[0] = {in.data, in.stride, ZIMG_BUFFER_MAX};
        output.plane[0] = {out.data, out.stride, ZIMG_BUFFER_MAX};
        require_zimg(zimg_filter_graph_process(graph_.get(), &input, &output, scratch_.data(), nullptr, nullptr,
                                               nullptr, nullptr) == ZIMG_ERROR_SUCCESS);
        copy_plane(out, to, depth_);
    }

private:
    int depth_;
    AlignedPlane input_;
    AlignedPlane output_;
    std::shared_ptr<zimg_filter_graph> graph_;
    std::vector<AlignedBlock> scratch_;
};

}  // namespace

Conversion bicubic_resizing() {
    using Resizer = std::optional<PlaneResizer>;
    return [luma = Resizer(), chroma = Resizer()](const Planes& in, const Planes& out) mutable {
        const auto resize = [&](Resizer& resizer, const Plane& from, const Plane& to) {
            if (from.size == to.size) {
                copy_plane(from, to, out.depth());
            } else {
                (resizer ? *resizer : resizer.emplace(from.size, to.size, out.depth())).run(from, to);
            }
        };
        resize(luma, in.luma, out.luma);
        resize(chroma, in.chroma[0], out.chroma[0]);
        resize(chroma, in.chroma[1], out.chroma[1]);
        if (out.has_alpha()) {
            resize(luma, in.alpha, out.alpha);
        }
    };
}

}  // namespace vidlang
