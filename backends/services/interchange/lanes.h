#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "backends/core/timeline/media.h"

namespace vidlang {

/// Names of edits in the language's words: "hue", "fade".
using EffectNames = std::set<std::string_view>;
inline constexpr std::string_view mute_effect = "mute";

struct LaneRamp;

/// A node that a clip passes through. The node's time is `from` at `start`, and runs at `speed`. Those two count in the
/// output's time, or in that of `ramp`'s input.
struct LaneEdit {
    const Node* node = nullptr;
    Seconds start;
    Seconds from;
    Rational speed;
    /// The nearest speed ramp between the node and the output, if any.
    std::shared_ptr<const LaneRamp> ramp;

    Seconds node_time(Seconds output) const;
    /// The inverse, for a speed other than 0.
    Seconds output_time(Seconds time) const;
};

/// A speed ramp, as far as it is shown: from `edit.start` to `end`.
struct LaneRamp {
    const Retiming* retiming = nullptr;
    LaneEdit edit;
    Seconds end;
    /// The times of the ramp's input at `edit.start` and at `end`.
    Seconds first;
    Seconds last;

    /// When the output shows this time of the ramp's input.
    Seconds output_time(Seconds input) const;
};

/// An unbroken stretch of one source, as a desktop editor would show it.
struct LaneClip {
    Seconds start;
    Seconds end;
    /// Footage, a recording, a flat colour, text or a tone. It lives as long as the media.
    const Node* leaf = nullptr;
    /// The leaf's time at `start`, and how fast that runs: 0 holds a frame, and a negative speed plays backwards.
    Seconds from;
    Rational speed = 1;
    Origin origin;
    /// What is done to it besides choosing its times.
    EffectNames effects;
    /// The nodes that do more than cut and join it, the last one applied first. Of very many, it holds the earliest.
    std::vector<LaneEdit> edits;
    /// The leaf's exact times under a speed ramp, where `speed` is only the mean.
    std::optional<LaneEdit> ramped;

    Seconds leaf_time(Seconds time) const { return ramped ? ramped->node_time(time) : from + (time - start) * speed; }
    /// In order, its start, its end, and each time between them at which its speed changes.
    std::vector<Seconds> speed_changes() const;
    /// Null for generated media.
    SourcePtr source() const;
    /// The file's name, or what is generated.
    std::string name() const;
};

/// Clips in order of time. Two neighbours overlap only where one dissolves into the other.
using Lane = std::vector<LaneClip>;

struct Lanes {
    std::vector<Lane> video;  ///< The lowest first.
    std::vector<Lane> audio;
    /// All that lanes of clips do not express: the clips' effects, and crossfades that are not whole dissolves.
    EffectNames lost;
};

/// A speed ramp becomes a clip for each part between two keyframes, at its mean speed. Throws a `limit` Fault.
Lanes lanes_of(const Media& media);
/// The lanes of any one video or audio stream, in which a speed ramp stays whole and exact.
std::vector<Lane> lanes_of(const Stream& stream);

}  // namespace vidlang
