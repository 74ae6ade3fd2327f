#pragma once

#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "backends/core/effects/effect_step.h"
#include "backends/core/pixels/blend.h"
#include "backends/core/timeline/node.h"

namespace vidlang {

struct FrameGraph;
using FrameGraphPtr = std::shared_ptr<const FrameGraph>;

/// A pace that moves through time counts in parts of a step, so that times stay exact.
inline constexpr std::int64_t parts_of_a_step = 1 << 20;
Rational exact_steps(const Pace& pace, std::int64_t frame);

/// The video primitives: all that a back end has to know. Each gives frames of its node's size and format.
namespace primitive {

/// A file's video, deinterlaced and stretched to the node's size. It keeps its stored orientation and its colour space,
/// except that R'G'B' takes the node's matrix and range.
/// Frame k shows the last source frame whose `frame_start` is before `time_at(k)`, or the first if none is.
struct Footage {
    SourcePtr source;
    Seconds first;
    Seconds step;  ///< 0 holds a frame; a negative step plays backwards.
    Pace pace;     ///< Never falls. It is uneven in a speed ramp.
    Seconds time_at(std::int64_t frame) const { return first + step * exact_steps(pace, frame); }
};
/// A picture drawn above the back ends, such as text. It is drawn on demand, so that a plan stays small.
struct Graphic {
    std::string label;
    std::function<Bitmap()> draw;
    /// Stands for the pixels in a cache key. It differs wherever `draw` might.
    std::string fingerprint;
};
/// A graphic that is drawn anew for each frame.
struct Animation {
    std::string label;
    std::function<Bitmap(Seconds time)> draw;
    std::string fingerprint;
    Seconds first;
    Seconds step;
    Bitmap frame(std::int64_t k) const { return draw(first + step * k); }
};
struct Solid {
    Rgba colour;
};
/// The input in the node's depth and colour space; `conversion_between` defines the result.
struct Convert {
    double peak_nits = usual_peak_nits;  ///< Of an HDR input.
};
/// One effect, or a run of colour formulas; `effect_pass` defines the result.
struct Effect {
    std::vector<EffectStep> steps;
    bool is_grade() const { return steps.front().effect->is_colour_formula(); }
};
struct Orient {
    Orientation orientation;
};
/// The part of the input whose top left corner is at (x, y).
struct Crop {
    int x = 0;
    int y = 0;
};
/// The input stretched to the node's size.
struct Scale {};
/// Where one input of a composite lies. Its members are those of `Overlap`.
struct Layer {
    Ramp x;
    Ramp y;
    Ramp opacity{1};
    Ramp reveal{1};
    Direction reveal_towards = Direction::right;
    BlendMode mode = BlendMode::over;
    Overlap at(std::int64_t frame) const {
        return {x.at(frame), y.at(frame), opacity.at(frame), reveal.at(frame), reveal_towards, mode};
    }
    bool is_in_place() const { return x.is_always(0) && y.is_always(0) && opacity.is_always(1) && reveal.is_always(1); }
};
/// The inputs, first at the bottom, on the background: transparent if the node has alpha, and black otherwise.
struct Composite {
    std::vector<Layer> layers;
};

}  // namespace primitive

using Primitive =
    std::variant<primitive::Footage, primitive::Graphic, primitive::Solid, primitive::Convert, primitive::Effect,
                 primitive::Orient, primitive::Crop, primitive::Scale, primitive::Composite, primitive::Animation>;

/// How the frames of a segment are made. It does not depend on where the segment lies in the output.
struct FrameGraph {
    Primitive primitive;
    std::vector<FrameGraphPtr> inputs;
    Size size;
    FrameFormat format;
    bool moving = false;  ///< False when every frame is the same, so that one can be made and kept.
    int parts = 1;        ///< The nodes in this tree.

    bool has_alpha() const { return format.pixels.alpha; }
};

/// Throws a `limit` Fault for a tree or a picture that is too large.
FrameGraphPtr make_graph(Primitive primitive, std::vector<FrameGraphPtr> inputs, Size size, const FrameFormat& format);

/// One effect on `input`, whose result has that size.
FrameGraphPtr with_effect(const FrameGraphPtr& input, EffectStep step, Size size);

/// The frame graph for the same frames, starting `frames` later.
FrameGraphPtr advanced(const FrameGraphPtr& graph, std::int64_t frames);

/// Calls `visit` on each footage leaf, from the bottom layer up.
void for_each_footage(const FrameGraph& graph,
                      const std::function<void(const primitive::Footage&, const FrameGraph&)>& visit);

/// One node in words, without its inputs: `footage "a.mp4" from 2.3 s`.
std::string describe(const FrameGraph& graph);

}  // namespace vidlang
