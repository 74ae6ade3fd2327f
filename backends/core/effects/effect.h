#pragma once

#include <complex>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "backends/core/base/bounds.h"
#include "backends/core/pixels/planes.h"

namespace vidlang {

/// An effect's arguments on one frame, in the order of its parameters.
using EffectArguments = std::span<const double>;

struct EffectParameter {
    std::string_view name;
    std::string_view help;
    Bounds bounds;
    bool takes_keyframes = false;
    bool in_pixels = false;  ///< It shrinks with the frame, as in a draft.
};

/// A kernel that changes each pixel by itself. A run of these is rounded once, and takes one pass.
/// Both parts count in the levels of 8-bit limited range, whatever the frame's format. Null changes nothing.
struct ColourFormula {
    double (*luma)(double level, EffectArguments arguments) = nullptr;
    /// What (Cb - 128) + i (Cr - 128) is multiplied by.
    std::complex<double> (*chroma_factor)(EffectArguments arguments) = nullptr;
};

/// A kernel that mixes neighbouring pixels. It sees alpha premultiplied.
struct FrameKernel {
    /// Writes every sample of `to`, which is another frame of the same format.
    void (*run)(const Planes& from, const Planes& to, EffectArguments arguments) = nullptr;
    /// Set if it resamples. Above 1 its input may come at a larger size, and below 1 it uncovers the background.
    double (*magnification)(EffectArguments arguments) = nullptr;
};

/// The one declaration of a pixel effect. Its command, help, plan, cache key and both back ends all read it.
struct Effect {
    std::string_view name;
    /// These three are as in any command's help.
    std::string_view summary;
    std::string_view details;
    std::string_view example;
    std::vector<EffectParameter> parameters;
    /// With such arguments it is left out, so that the frames can still be copied.
    bool (*changes_nothing)(EffectArguments arguments) = nullptr;
    std::variant<ColourFormula, FrameKernel> kernel;

    bool is_colour_formula() const { return std::holds_alternative<ColourFormula>(kernel); }
};

// The usual values of `changes_nothing`.
inline bool first_is_zero(EffectArguments arguments) {
    return arguments[0] == 0;
}
inline bool first_is_one(EffectArguments arguments) {
    return arguments[0] == 1;
}

}  // namespace vidlang
