#pragma once

#include <array>
#include <memory>
#include <vector>

#include "backends/core/pixels/colour_space.h"

struct zimg_filter_graph;

namespace vidlang {

inline constexpr double reference_white_nits = 203;

/// Throws an `engine_failure` Fault with zimg's own reason.
void require_zimg(bool succeeded);

/// Part of a row, in floats: Y' from 0 to 1 with Cb and Cr from -0.5 to 0.5, or linear light. zimg needs it aligned.
struct alignas(64) FloatRow {
    static constexpr int length = 256;
    std::array<std::array<float, length>, 3> planes{};
};

/// zimg's conversion of rows. The matrix `rgb` stands for linear light, where SDR's white and HDR's reference white
/// (ITU-R BT.2408) are both 1. One object serves one thread. Failures are `engine_failure` Faults.
class ZimgGraph {
public:
    ZimgGraph(const ColourSpace& from, const ColourSpace& to);

    void run(const FloatRow& from, FloatRow& to);

private:
    std::shared_ptr<const zimg_filter_graph> graph_;
    std::vector<FloatRow> scratch_;
};

}  // namespace vidlang
