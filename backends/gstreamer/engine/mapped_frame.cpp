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
    unpacked_.resize(layout.has_alpha() ? 4 * area : 0);
    const auto flags = static_cast<GstMapFlags>(access == Access::read ? GST_MAP_READ : GST_MAP_WRITE);
    require(gst_video_frame_map(&frame_, &layout.info(), buffer, flags), "map a frame");
    if (!layout.has_alpha()) {
        planes_ = {
            .luma = plane(0), .chroma = {plane(1), plane(2)}, .subsampled = layout.format() == GST_VIDEO_FORMAT_I420};
        return;
    }
    const auto part = [&](int index) { return Plane{unpacked_.data() + index * area, size.width, size}; };
    planes_ = {.luma = part(0), .chroma = {part(1), part(2)}, .alpha = part(3)};
    if (access == Access::read) {
        unpack();
    }
}

MappedFrame::~MappedFrame() {
    if (access_ == Access::write && planes_.has_alpha()) {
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

void copy_plane(const Plane& from, const Plane& to) {
    for (int y = 0; y < to.size.height; ++y) {
        std::copy_n(from.row(y), to.size.width, to.row(y));
    }
}

void copy_planes(const Planes& from, const Planes& to) {
    copy_plane(from.luma, to.luma);
    copy_plane(from.chroma[0], to.chroma[0]);
    copy_plane(from.chroma[1], to.chroma[1]);
    copy_plane(from.alpha, to.alpha);
}

}  // namespace vidlang::gst
