#pragma once

#include <span>
#include <vector>

#include "backends/core/timeline/speakers.h"

namespace vidlang {

/// Moves interleaved audio from one layout to another by `channel_matrix`.
class Remixer {
public:
    /// It goes by way of a stream's own layout, so that a part which has another sounds the same in every export.
    Remixer(ChannelLayout from, ChannelLayout own, ChannelLayout to);

    int inputs() const { return inputs_; }
    /// Fills `to` from the start of `from`.
    void apply(std::span<const float> from, std::span<float> to) const;

private:
    int inputs_;
    bool unchanged_;
    std::vector<std::vector<float>> weights_;
};

}  // namespace vidlang
