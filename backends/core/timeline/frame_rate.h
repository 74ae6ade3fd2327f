#pragma once

#include <vector>

#include "backends/core/base/rational.h"

namespace vidlang {

struct FrameRate {
    Rational rate = 30;
    bool regular = false;   ///< The frames start at exactly this rate.
    bool pulldown = false;  ///< They keep to it only on average, since they last two and three fields in turn.
};

/// The rate that a video stream counts as: its own if that is steady and not just beside a standard one, and otherwise
/// the nearest standard rate. `starts` are sorted and rounded to `tick`; `declared` may be 0.
FrameRate frame_rate_of(const std::vector<Seconds>& starts, Seconds tick, Rational declared);

/// How far from the frame grid a timestamp may lie, and still count as on it.
Seconds stamp_slack(Seconds tick, Rational rate);

}  // namespace vidlang
