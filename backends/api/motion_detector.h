#pragma once

#include <vector>

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// A small part of a frame, and how far its content has come since the frame before. In pixels.
struct FieldMotion {
    double x = 0;
    double y = 0;
    double across = 0;
    double down = 0;
};

class MotionDetector {
public:
    virtual ~MotionDetector() = default;
    /// Takes the 8-bit luma of each frame in turn. Gives nothing for the first, a flat one, or one after a cut.
    virtual std::vector<FieldMotion> next(const Plane& luma) = 0;
};

}  // namespace vidlang
