#pragma once

#include <memory>
#include <vector>

#include "backends/core/drawing/drawing.h"

namespace vidlang {

struct WaveformLook {
    enum class Style {
        pulse,   ///< The middle bar shows the present, and the sound ripples outwards from it.
        scroll,  ///< The sound passes from right to left, and what is still to come is fainter.
    };
    Style style = Style::pulse;
    int bars = 1;
    Rgba colour{255, 255, 255};
};

/// Round-ended bars about a middle line, each as high as the square root of its level. `levels` are the audio's peaks,
/// `per_second` of them to a second.
std::shared_ptr<const Drawing> waveform_drawing(std::vector<float> levels, int per_second, WaveformLook look);

}  // namespace vidlang
