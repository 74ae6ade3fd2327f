#pragma once

#include <vector>

#include "backends/core/pixels/planes.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {

/// A buffer seen as the planes that the pixel kernels take. GStreamer's only 8-bit 4:4:4 format with alpha is packed,
/// so such a frame is unpacked here, and packed again at the end if it was mapped for writing.
class MappedFrame {
public:
    enum class Access { read, write };

    /// A frame mapped for writing starts with undefined pixels.
    MappedFrame(GstBuffer* buffer, const FrameLayout& layout, Access access);
    MappedFrame(const MappedFrame&) = delete;
    MappedFrame& operator=(const MappedFrame&) = delete;
    ~MappedFrame();

    const Planes& planes() const { return planes_; }

private:
    Plane plane(int index) const;
    void unpack() const;
    void pack() const;

    GstVideoFrame frame_{};  // NOLINT(bugprone-invalid-enum-default-initialization): zero flags mean none.
    Access access_;
    std::vector<std::uint8_t> unpacked_;
    Planes planes_;
};

}  // namespace vidlang::gst
