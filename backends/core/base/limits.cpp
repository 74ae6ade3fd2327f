#include "backends/core/base/limits.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::limits {

void check_size(Size size) {
    if (size.width > frame_side || size.height > frame_side) {
        throw Fault(FaultKind::limit, fmt::format("a picture of {}x{} is over the limit of {} pixels a side",
                                                  size.width, size.height, frame_side));
    }
}

void check_length(Seconds length) {
    const Seconds hours = length / 3600;
    if (hours > length_hours) {
        throw Fault(FaultKind::limit,
                    fmt::format("this would last {} hours, over the limit of {}", hours.decimal(2), length_hours));
    }
}

}  // namespace vidlang::limits
