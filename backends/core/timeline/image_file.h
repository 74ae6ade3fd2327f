#pragma once

#include <string>
#include <vector>

#include "backends/core/base/bitmap.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// A still or an animation that is decoded once for all back ends. Safe to call from several threads.
class ImageFile {
public:
    virtual ~ImageFile() = default;
    /// When each frame starts, in order and from 0. A still has one.
    virtual const std::vector<Seconds>& frame_starts() const = 0;
    /// Whether it has more detail the larger it is drawn, as an SVG has.
    virtual bool is_scalable() const = 0;
    /// One frame, upright, in sRGB and stretched to `pixels`. Every failure is a Fault that names the file.
    virtual Bitmap draw(std::size_t frame, Size pixels) const = 0;
    /// Changes whenever what `draw` gives may have: with the file's content, and with the code that decodes it.
    virtual std::string cache_key() const = 0;
};

}  // namespace vidlang
