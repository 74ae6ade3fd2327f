#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "backends/core/timeline/curve.h"
#include "backends/core/timeline/lettering.h"
#include "backends/core/timeline/source.h"

namespace vidlang {

struct Track;
using TrackPtr = std::shared_ptr<const Track>;

/// The place in a script that chose a piece of footage. The timeline only carries it.
struct Origin {
    int file = 0;
    int line = 0;  ///< From 1; 0 when unknown.
};

/// One colour command.
struct Adjustment {
    enum class Kind { brightness, contrast, saturation, hue, gamma };
    Kind kind = Kind::brightness;
    double amount = 1;
};

enum class TransitionStyle { dissolve, wipe, slide, black };

/// Where an overlay goes. `x` and `y` are its top left corner, timed on the picture beneath, and win over `anchor`.
struct Placement {
    Anchor anchor;
    std::optional<int> margin;  ///< When left out, a twenty-fifth of the picture's shorter side.
    std::optional<Curve> x;
    std::optional<Curve> y;
};

/// What a track does with its inputs.
namespace op {

// On picture and sound alike.

/// Nothing: transparent, or silent.
struct Blank {};
/// The input from `start` on.
struct Window {
    Seconds start;
    Origin origin;
};
/// The inputs end to end.
struct Sequence {
    std::vector<Seconds> ends;
};
/// The inputs together, each from its start; the starts never fall. Later pictures lie on top, and sounds are summed.
struct Layers {
    std::vector<Seconds> starts;
};
struct Speed {
    Rational factor;
};
struct Reverse {};
/// The input again and again, for the track's length.
struct Repeat {};
/// Opacity or volume.
struct Level {
    Curve curve;
};
struct Fade {
    Seconds in;
    Seconds out;
    bool equal_power = false;
};

// On picture.

struct Footage {
    SourcePtr source;
    Origin origin;
};
struct Flat {
    Rgba colour;
};
struct Text {
    std::shared_ptr<const Lettering> lettering;
};
/// The input's last frame.
struct Freeze {};
struct Grade {
    Adjustment adjustment;
};
struct Turn {
    Orientation orientation;
};
struct Crop {
    Rect rect;
};
struct Blur {
    double sigma = 0;
};
struct Zoom {
    Curve curve;
};
/// Each input stretched over its cell of a new frame.
struct Board {
    Size size;
    std::vector<Rect> cells;
};
/// The second input, at its own size, over the first.
struct Overlay {
    Seconds start;
    Placement placement;
};
/// From the first input to the second, over the track's length.
struct Transition {
    TransitionStyle style = TransitionStyle::dissolve;
};

// On sound.

struct Recording {
    SourcePtr source;
    int stream = 0;  ///< Into `Source::sounds`.
    Origin origin;
};
struct Tone {
    double hertz = 0;
};
struct Pitch {
    double factor = 1;
};

}  // namespace op

using Operation =
    std::variant<op::Blank, op::Window, op::Sequence, op::Layers, op::Speed, op::Reverse, op::Repeat, op::Level,
                 op::Fade, op::Footage, op::Flat, op::Text, op::Freeze, op::Grade, op::Turn, op::Crop, op::Blur,
                 op::Zoom, op::Board, op::Overlay, op::Transition, op::Recording, op::Tone, op::Pitch>;

/// The format that a track asks for.
struct Look {
    /// In rising order of their say in the size of a join. The first three take it from their surroundings.
    enum class Sizing { blank, lettering, flat, still, moving };

    Sizing sizing = Sizing::blank;
    Size size = default_frame;     ///< With no surroundings, for those that depend on them.
    bool mixed = false;            ///< Holds pictures of other sizes, which are fitted straight into the final frame.
    bool elastic = false;          ///< A still or text with no length of its own.
    std::optional<Rational> rate;  ///< These two are the first moving picture's.
    std::optional<Matrix> matrix;
    int sample_rate = 0;  ///< These two are the highest among the sounds, or 0.
    int channels = 0;

    bool has_size() const { return sizing >= Sizing::still; }
};

/// A node of the immutable edit graph: either all picture or all sound.
struct Track {
    Operation operation;
    std::vector<TrackPtr> inputs;
    Seconds length;
    Look look;
    int depth = 0;
};

/// Makes a node whose look follows from its operation and inputs. Throws a `limit` Fault.
TrackPtr make_track(Operation operation, std::vector<TrackPtr> inputs, Seconds length);
/// Makes a node without inputs.
TrackPtr make_leaf(Operation operation, Seconds length, const Look& look = {});
/// Makes a node as long as its one input.
TrackPtr make_effect(Operation operation, const TrackPtr& input);

/// `length` seconds of a track from `start`. A window of a window is one window.
TrackPtr window(const TrackPtr& track, Seconds start, Seconds length, Origin origin = {});
/// Tracks end to end. Empty ones vanish, and windows that continue each other become one.
TrackPtr sequence(const std::vector<TrackPtr>& parts);
/// The track trimmed, or followed by nothing, to last `length`.
TrackPtr lasting(const TrackPtr& track, Seconds length);
/// An elastic track rebuilt at another length, so that a fade-out moves to the new end.
TrackPtr stretched(const TrackPtr& track, Seconds length);

}  // namespace vidlang
