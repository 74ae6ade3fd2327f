#pragma once

#include <cstdint>

#include "backends/core/plan/render_plan.h"

// How an export with `size:` spends its bytes. It steers one bit rate: the video's, or the audio's if there is no
// video.

namespace vidlang {

/// Sets the plan's bit rates for a first attempt. Throws a `bad_export` Fault if the size is too small to play.
void budget_size(RenderPlan& plan);

/// Finds a bit rate that fills the size, from the sizes that the attempts come to.
class SizeSearch {
public:
    /// It changes the bit rate of `plan`, which has been through `budget_size`.
    explicit SizeSearch(RenderPlan& plan) : plan_(&plan) {}

    /// Takes the size of the latest attempt. True if that fits, and is larger than any other that does.
    bool is_best(std::int64_t bytes);
    /// Sets the rate of another attempt. False if none is needed. Throws a `bad_export` Fault if none will fit.
    bool try_again();

private:
    RenderPlan* plan_;
    int attempts_ = 0;
    std::int64_t latest_bytes_ = 0;
    std::int64_t best_bytes_ = 0;
    bool has_stalled_ = false;
    int highest_fitting_ = 0;
    int lowest_excessive_ = INT32_MAX;
};

}  // namespace vidlang
