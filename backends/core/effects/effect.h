#pragma once

#include <complex>
#include <optional>
#include <span>
#include <string>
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
    bool in_pixels = false;          ///< It shrinks with the frame, as in a draft.
    std::optional<double> fallback;  ///< With one it is an option, which has this value when left out.
    bool is_colour = false;          ///< The kernel gets it as 0xRRGGBB.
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

/// What an effect reads besides its numbers, such as a LUT.
struct EffectTable {
    virtual ~EffectTable() = default;
    std::string label;
    /// Stands for the contents in a cache key.
    std::string fingerprint;
};

/// A kernel that sees alpha as it is, and keeps the size. It may read a table.
struct StraightKernel {
    void (*run)(const Planes& from, const Planes& to, EffectArguments arguments, const EffectTable* table) = nullptr;
    bool adds_alpha = false;  ///< `to` has alpha, and so full chroma, whatever `from` has.
};

/// Each back end runs filters of its own engine, which the table names. They count in the script's pixels.
struct EngineKernel {};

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
    std::variant<ColourFormula, FrameKernel, StraightKernel, EngineKernel> kernel;

    bool is_colour_formula() const { return std::holds_alternative<ColourFormula>(kernel); }
    bool adds_alpha() const {
        const auto* straight = std::get_if<StraightKernel>(&kernel);
        return straight != nullptr && straight->adds_alpha;
    }
};

// The usual values of `changes_nothing`.
inline bool first_is_zero(EffectArguments arguments) {
    return arguments[0] == 0;
}
inline bool first_is_one(EffectArguments arguments) {
    return arguments[0] == 1;
}

}  // namespace vidlang
