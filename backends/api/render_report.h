#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "backends/api/backend.h"

namespace vidlang {

/// Clamps samples to full scale. Gives the index of the first that this changes audibly.
std::optional<std::int64_t> clamp_to_full_scale(std::span<float> samples);

/// What every back end tells an observer, worded once and said once per render. Thread-safe.
class RenderReport {
public:
    explicit RenderReport(RenderObserver& observer) : observer_(&observer) {}

    /// Whether the observer asks to stop, or `abandon` was called.
    bool is_stopping() const { return abandoned_ || observer_->stop_requested(); }
    /// Throws `Interrupted` if so.
    void check_running() const;
    /// Makes the other threads of a failed render stop.
    void abandon() { abandoned_ = true; }

    void progress(double done) const { observer_->progress(done); }
    /// Warns about the first damage in each file.
    void damaged(const Source& source, Seconds time);
    /// Clamps final samples to full scale, and warns the first time that changes any. `time` is where they start.
    void clip(std::span<float> samples, AudioFormat format, Seconds time);
    /// Warns about clipping, unless it already has.
    void clipped(Seconds time);

private:
    RenderObserver* observer_;
    std::atomic<bool> abandoned_ = false;
    mutable std::mutex mutex_;
    std::set<std::filesystem::path> damaged_;
    bool clipping_ = false;
};

}  // namespace vidlang
