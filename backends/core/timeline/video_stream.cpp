#include "backends/core/timeline/video_stream.h"

#include "backends/core/timeline/frame_rate.h"

namespace vidlang {

Seconds VideoStream::frame_start(Seconds stamp) const {
    const Seconds on_grid = Rational((stamp * rate).round()) / rate;
    return regular || (stamp - on_grid).abs() <= stamp_slack(tick, rate) ? on_grid : stamp;
}

}  // namespace vidlang
