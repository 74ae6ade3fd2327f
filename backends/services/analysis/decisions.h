#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "backends/api/media_services.h"
#include "backends/core/effects/audio_filter.h"
#include "backends/core/timeline/curve.h"

/// Turns what was heard into plain edits: a gain, keyframes or cuts.
namespace vidlang {

struct Normalisation {
    double gain = 1;
    double loudness = 0;     ///< What that gain reaches, in LUFS.
    bool held_back = false;  ///< The target would have clipped.
};

/// The one gain that brings a sound to `target` LUFS. Nothing if it is too quiet to measure.
std::optional<Normalisation> normalisation(const AudioAnalysis& audio, double target);

/// The limiter of `normalize`. AAC and MP3 raise a peak by up to 1 dB, so it stops at -2 dBTP. Its short release wins
/// that loudness back.
inline constexpr audio_filter::Limit loudness_limiter{.ceiling = 0.794, .release = 0.02};

/// The gain that brings a sound to `target` LUFS when a limiter follows it. A limiter takes some loudness away, so
/// `loudness_at` is asked what a gain comes to, until that is within `tolerance` LU. The last error is still allowed
/// for.
std::optional<Normalisation> limited_normalisation(const AudioAnalysis& audio, double target, double tolerance,
                                                   const std::function<double(double gain)>& loudness_at);

/// Whether a true peak may pass the ceiling of that limiter, given the largest sample.
bool may_need_limiting(double peak);

/// A gain that is `ducked` wherever `voice` is heard, and 1 away from it. It falls before the first word, stays down
/// between sentences, and rises slowly after the last.
Curve duck_curve(const AudioAnalysis& voice, double ducked);

struct PauseRule {
    double below = 0.01;   ///< A pause stays under this amplitude
    Seconds longer{1, 2};  ///< for at least this long,
    Seconds pad{1, 10};    ///< and keeps this much next to the audio on either side.
};

struct KeptRange {
    Seconds from;
    Seconds to;
    friend bool operator==(KeptRange, KeptRange) = default;
};

/// What remains of `length` seconds once the pauses are dropped, in order; empty if all is one pause.
/// With video, give its `frame_rate`: each cut then moves into its pause until it falls between two frames.
std::vector<KeptRange> kept_ranges(const AudioAnalysis& audio, Seconds length, const PauseRule& rule,
                                   std::optional<Rational> frame_rate = std::nullopt);

}  // namespace vidlang
