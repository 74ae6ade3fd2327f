#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "backends/core/base/origin.h"
#include "backends/core/effects/audio_filter.h"
#include "backends/core/effects/effect.h"
#include "backends/core/timeline/curve.h"
#include "backends/core/timeline/retiming.h"
#include "backends/core/timeline/source.h"
#include "backends/core/timeline/text_spec.h"

namespace vidlang {

struct Node;
struct SteadiedShot;
using NodePtr = std::shared_ptr<const Node>;

enum class TransitionStyle { dissolve, wipe, slide, black, white, iris, push, zoom };

/// Where an overlay goes. `x` and `y` are its top left corner, timed on the video beneath, and win over `anchor`.
struct Placement {
    Anchor anchor;
    std::optional<int> margin;  ///< When left out, a twenty-fifth of the video's shorter side.
    std::optional<Curve> x;
    std::optional<Curve> y;
    /// Where the anchor lies, as shares of the video's size. The overlay still keeps inside the margin.
    std::optional<double> across;
    std::optional<double> down;
    bool is_caption = false;  ///< Without a margin, it keeps to `caption_safe_area`.
};

/// What a node does with its inputs.
namespace op {

// On video and audio alike.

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
    /// Above 0 in a balanced tree of what removals have left of one node; see remainder.h.
    int height = 0;
};
/// The inputs together, each from its start; the starts never fall. Later pictures lie on top, and sounds are summed.
struct Layers {
    std::vector<Seconds> starts;
};
struct Speed {
    Rational factor;
};
/// A speed that changes.
struct Retime {
    std::shared_ptr<const Retiming> retiming;
};
struct Reverse {};
/// The input again and again, for the node's length.
struct Repeat {};
/// Opacity or volume.
struct Level {
    Curve curve;
    /// A further gain for where mono is spread over two speakers, or surround audio is mixed down to two.
    std::optional<double> in_stereo;
    std::optional<double> in_mono;  ///< The same for where several channels are mixed down to one.
};
struct Fade {
    Seconds in;
    Seconds out;
    bool equal_power = false;
};

// On video.

struct Footage {
    SourcePtr source;
    Origin origin;
};
struct Flat {
    Rgba colour;
};
struct Text {
    std::shared_ptr<const TextSpec> text_spec;
};
struct Drawn {
    std::shared_ptr<const Drawing> drawing;
};
/// The input's last frame.
struct Freeze {};
struct Effect {
    const vidlang::Effect* effect = nullptr;
    std::vector<Curve> arguments;
    std::shared_ptr<const EffectTable> table;
};
/// Steadies the footage in its input, wherever that lies.
struct Stabilize {
    std::vector<std::shared_ptr<const SteadiedShot>> shots;
};
struct Orient {
    Orientation orientation;
};
struct Crop {
    Rect rect;
};
/// A crop whose top left corner moves.
struct Pan {
    Size size;
    Curve x;
    Curve y;
};
/// Clockwise about the centre, in a frame of the same size.
struct Rotate {
    Curve degrees;
};
/// The input, larger or smaller, in the middle of a frame that holds it at its largest.
struct Scale {
    Curve factor;
    /// That frame, for an input of this size.
    Size room_for(Size size) const;
};
/// The first input, with its opacity multiplied by the second's luma and alpha. The second holds its last frame.
struct Mask {};
/// Each input stretched over its cell of a new frame.
struct Layout {
    Size size;
    std::vector<Rect> cells;
    /// Set for a row or column, whose inputs have their own sizes and lie over this colour.
    std::optional<Rgba> background;
    Align lines = Align::middle;  ///< For the text in a row or column.
};
/// The second input, at its own size, over the first.
struct Overlay {
    Seconds start;
    Placement placement;
};
/// From the first input to the second, over the node's length.
struct Transition {
    TransitionStyle style = TransitionStyle::dissolve;
    std::optional<Direction> direction;  ///< Of a wipe, a slide or a push.
};

// On audio.

struct Recording {
    SourcePtr source;
    int stream = 0;  ///< Into `Source::audio_streams`.
    Origin origin;
    bool stored = false;  ///< The stream's own edit list is set aside.
};
struct Tone {
    double hertz = 0;
};
struct Pitch {
    double factor = 1;
};
struct Filter {
    std::shared_ptr<const AudioFilter> filter;
};

// On subtitles and chapters, which otherwise meet only the edits of time.

struct Texts {
    Deferred<TimedTexts> texts;
};

}  // namespace op

using Operation =
    std::variant<op::Blank, op::Window, op::Sequence, op::Layers, op::Speed, op::Reverse, op::Repeat, op::Level,
                 op::Fade, op::Footage, op::Flat, op::Text, op::Freeze, op::Effect, op::Orient, op::Crop, op::Layout,
                 op::Overlay, op::Transition, op::Recording, op::Tone, op::Pitch, op::Filter, op::Stabilize, op::Texts,
                 op::Drawn, op::Retime, op::Pan, op::Rotate, op::Scale, op::Mask>;

/// The format that a node asks for.
struct StreamFormat {
    /// In rising order of their say in the size of a join. The first three take it from their surroundings.
    enum class Sizing { blank, text, flat, still, moving };

    Sizing sizing = Sizing::blank;
    Size size = default_frame;     ///< With no surroundings, for those that depend on them.
    bool mixed = false;            ///< Holds pictures of other sizes, which are fitted straight into the final frame.
    bool elastic = false;          ///< A still or text with no length of its own.
    std::optional<Rational> rate;  ///< These two are the first moving video's.
    std::optional<ColourMatrix> matrix;
    int sample_rate = 0;  ///< These two are the highest among the sounds, or 0.
    int channels = 0;
    std::uint32_t speakers = 0;  ///< Of the first audio with that many channels, as in `ChannelLayout`.
    /// The 360° or stereo flag that all of its footage has, while no edit has changed the geometry. Else null.
    std::shared_ptr<const Projection> projection;

    bool has_size() const { return sizing >= Sizing::still; }
};

/// A node of the immutable edit graph: all of one kind of stream.
struct Node {
    Operation operation;
    std::vector<NodePtr> inputs;
    Seconds length;
    StreamFormat format;
    int depth = 0;
    Origin made_by = OriginScope::current();
};

/// Makes a node whose format follows from its operation and inputs. Throws a `limit` Fault.
NodePtr make_node(Operation operation, std::vector<NodePtr> inputs, Seconds length);
/// Makes a node without inputs.
NodePtr make_leaf(Operation operation, Seconds length, const StreamFormat& format = {});
/// Makes a node as long as its one input.
NodePtr make_effect(Operation operation, const NodePtr& input);

/// `length` seconds of a node from `start`. A window of a window is one window.
NodePtr window(const NodePtr& node, Seconds start, Seconds length, Origin origin = {});
/// Nodes end to end. Empty ones vanish, and windows that continue each other become one.
NodePtr sequence(const std::vector<NodePtr>& parts);
/// The node trimmed, or followed by nothing, to last `length`.
NodePtr lasting(const NodePtr& node, Seconds length);
/// An elastic node rebuilt at another length, so that a fade-out moves to the new end.
NodePtr stretched(const NodePtr& node, Seconds length);

}  // namespace vidlang
