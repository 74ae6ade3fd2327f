#pragma once

#include <cstdint>

namespace vidlang {

/// Counts the work of planning one export, so that an edit that multiplies itself is refused quickly.
class Budget {
public:
    /// Both throw a `limit` Fault.
    void spend(std::int64_t steps = 1);
    static void check_segments(std::int64_t count);

private:
    std::int64_t spent_ = 0;
};

}  // namespace vidlang
