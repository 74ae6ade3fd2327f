#include "backends/core/planner/budget.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

namespace vidlang {

void Budget::spend(std::int64_t steps) {
    spent_ += steps;
    if (spent_ > limits::planning_steps) {
        throw Fault(FaultKind::limit,
                    fmt::format("planning this export takes more than the limit of {} steps", limits::planning_steps),
                    "export a part of the edit, then open that file");
    }
}

void Budget::check_segments(std::int64_t count) {
    if (count > limits::segments) {
        throw Fault(FaultKind::limit,
                    fmt::format("this export has more than the limit of {} segments", limits::segments),
                    "export a part of the edit, then open that file");
    }
}

}  // namespace vidlang
