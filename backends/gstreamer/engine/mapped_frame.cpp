#include "backends/gstreamer/engine/mapped_frame.h"

#include <algorithm>

namespace vidlang::gst {
namespace {

void unpack_row(const std::uint8_t* __restrict packed, std::uint8_t* __restrict alpha, std::uint8_t* __restrict luma,
                std::uint8_t* __restrict blue, std::uint8_t* __restrict red, std::ptrdiff_t width) {
    for (std::ptrdiff_t x = 0; x < width; ++x) {
        alpha[x] = packed[4 * x];
        luma[x] = packed[4 * x + 1];
        blue[x] = packed[4 * x + 2];
        red[x] = packed[4 * x + 3];
    }
}

void pack_row(std::uint8_t* __restrict packed, const std::uint8_t* alpha, const std::uint8_t* luma,
              const std::uint8_t* blue, const std::uint8_t* red, std::ptrdiff_t width) {
    for (std::ptrdiff_t x = 0; x < width; ++x) {
        packed[4 * x] = alpha[x];
        packed[4 * x + 1] = luma[x];
        packed[4 * x + 2] = blue[x];
        packed[4 * x + 3] = red[x];
    }
}

}  // namespace

MappedFrame::MappedFrame(GstBuffer* buffer, const FrameLayout& layout, Access access) : access_(access) {
    const Size size = layout.size();
    const std::size_t area = static_cast<std::size_t>(size.width) * size.height;
    const FrameFormat format = layout.frame_format();
    unpacked_.resize(GST_VIDEO_INFO_N_PLANES(&layout.info()) == 1 ? 4 * area : 0);
    const auto flags = static_cast<GstMapFlags>(access == Access::read ? GST_MAP_READ : GST_MAP_WRITE);
    require(gst_video_frame_map(&frame_, &layout.info(), buffer, flags), "map a frame");
    if (unpacked_.empty()) {
        planes_ = {plane(0), {plane(1), plane(2)}, layout.has_alpha() ? plane(3) : Plane{}, format};
        return;
    }
    const auto part = [&](int index) { return Plane{unpacked_.data() + index * area, size.width, size}; };
    planes_ = {part(0), {part(1), part(2)}, part(3), format};
    if (access == Access::read) {
        unpack();
    }
}

MappedFrame::~MappedFrame() {
    if (access_ == Access::write && !unpacked_.empty()) {
        pack();
    }
    gst_video_frame_unmap(&frame_);
}

Plane MappedFrame::plane(int index) const {
    return {static_cast<std::uint8_t*>(GST_VIDEO_FRAME_PLANE_DATA(&frame_, index)),
            GST_VIDEO_FRAME_PLANE_STRIDE(&frame_, index),
            {GST_VIDEO_FRAME_COMP_WIDTH(&frame_, index), GST_VIDEO_FRAME_COMP_HEIGHT(&frame_, index)}};
}

void MappedFrame::unpack() const {
    const Plane packed = plane(0);
    for (int y = 0; y < packed.size.height; ++y) {
        unpack_row(packed.row(y), planes_.alpha.row(y), planes_.luma.row(y), planes_.chroma[0].row(y),
                   planes_.chroma[1].row(y), packed.size.width);
    }
}

void MappedFrame::pack() const {
    const Plane packed = plane(0);
    for (int y = 0; y < packed.size.height; ++y) {
        pack_row(packed.row(y), planes_.alpha.row(y), planes_.luma.row(y), planes_.chroma[0].row(y),
                 planes_.chroma[1].row(y), packed.size.width);
    }
}

}  // namespace vidlang::gst
