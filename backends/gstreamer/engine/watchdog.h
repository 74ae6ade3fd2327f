#pragma once

#include <atomic>
#include <chrono>
#include <ctime>
#include <mutex>

#include "backends/api/render_report.h"

namespace vidlang::gst {

/// Ends every wait of one render when it is stopped, has failed or has stalled. Thread-safe.
class Watchdog {
public:
    using Clock = std::chrono::steady_clock;

    /// A render has stalled when no data has moved for `patience` while the process was idle. A slow encoder can be
    /// busy for minutes between two packets, so a busy process gets thirty times as long.
    explicit Watchdog(RenderReport& report, Clock::duration patience = std::chrono::seconds(20));

    RenderReport& report() const { return *report_; }
    /// Notes that data moved.
    void alive() { ++movements_; }
    /// Throws `Interrupted` if the render is to end, or an `engine_failure` Fault if it has stalled.
    void check();
    /// Makes every later `check` throw.
    void give_up();

private:
    bool stalled();

    RenderReport* report_;
    Clock::duration patience_;
    std::atomic<std::uint64_t> movements_ = 0;
    std::atomic<bool> given_up_ = false;
    std::atomic<bool> stalled_ = false;

    std::mutex mutex_;
    std::uint64_t movements_seen_ = 0;
    Clock::time_point last_check_ = Clock::now();
    Clock::duration quiet_for_{};
    std::clock_t work_before_quiet_ = std::clock();
};

}  // namespace vidlang::gst
