#include "backends/gstreamer/engine/watchdog.h"

#include <algorithm>
#include <utility>

#include "backends/core/base/fault.h"

namespace vidlang::gst {

Watchdog::Watchdog(RenderReport& report, Clock::duration patience) : report_(&report), patience_(patience) {}

void Watchdog::check() {
    if (stalled_ || stalled()) {
        stalled_ = true;
        given_up_ = true;
        throw Fault(FaultKind::engine_failure, "the GStreamer pipeline stalled: no data is moving through it",
                    "try `--backend=ffmpeg`, or set GST_DEBUG=3 to see where it stops");
    }
    if (given_up_) {
        throw Interrupted();
    }
    report_->check_running();
}

void Watchdog::give_up() {
    given_up_ = true;
}

bool Watchdog::stalled() {
    const std::scoped_lock lock(mutex_);
    const Clock::time_point now = Clock::now();
    // A long time between two checks means that the process was suspended, which is no stall.
    quiet_for_ += std::min<Clock::duration>(now - std::exchange(last_check_, now), std::chrono::milliseconds(200));
    if (const std::uint64_t movements = movements_; movements != movements_seen_) {
        movements_seen_ = movements;
        quiet_for_ = {};
        work_before_quiet_ = std::clock();
    }
    if (quiet_for_ < patience_) {
        return false;
    }
    const std::chrono::duration<double> work(static_cast<double>(std::clock() - work_before_quiet_) / CLOCKS_PER_SEC);
    return work < quiet_for_ / 20 || quiet_for_ > patience_ * 30;
}

}  // namespace vidlang::gst
