#include "backends/core/timeline/source.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {

void refuse_early_end(const Source& source, Seconds end) {
    throw Fault(FaultKind::bad_media,
                fmt::format("\"{}\" is cut off: it ends at {}, before the part that the script needs", source.shown,
                            time_text(end)),
                fmt::format("copy or download the file again, or keep what is there with `cut 0 {}`",
                            Rational((end * 100).floor(), 100).decimal()));
}

std::string time_text(Seconds time) {
    const std::int64_t milliseconds = (time * 1000).round();
    if (milliseconds < 60'000) {
        return time.decimal() + " s";
    }
    const std::int64_t minutes = milliseconds / 60'000;
    const Seconds rest(milliseconds % 60'000, 1000);
    const std::string tail = (rest < 10 ? "0" : "") + rest.decimal();
    return minutes < 60 ? fmt::format("{}:{}", minutes, tail)
                        : fmt::format("{}:{:02}:{}", minutes / 60, minutes % 60, tail);
}

}  // namespace vidlang
