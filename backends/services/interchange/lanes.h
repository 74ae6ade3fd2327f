#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "backends/core/timeline/media.h"

namespace vidlang {

/// Names of edits in the language's words: "hue", "fade".
using EffectNames = std::set<std::string_view>;
inline constexpr std::string_view mute_effect = "mute";

/// A node that a clip passes through. The node's time is `from` at the output's `start`, and runs at `speed`.
struct LaneEdit {
    const Node* node = nullptr;
    Seconds start;
    Seconds from;
    Rational speed;

    Seconds node_time(Seconds time) const { return from + (time - start) * speed; }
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

    Seconds leaf_time(Seconds time) const { return from + (time - start) * speed; }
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

/// Throws a `limit` Fault.
Lanes lanes_of(const Media& media);
/// The same for any one video or audio stream.
std::vector<Lane> lanes_of(const Stream& stream);

}  // namespace vidlang
