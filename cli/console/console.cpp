#include "cli/console/console.h"

#include <algorithm>

#include "cli/console/streams.h"

namespace vidlang {
namespace {

constexpr double seconds_between_updates = 0.1;
/// Before this, start-up costs would swamp an estimate.
constexpr double seconds_before_estimates = 0.3;

}  // namespace

double Console::elapsed() const {
    return std::chrono::duration<double>(Clock::now() - began_).count();
}

void Console::print(const std::string& line) {
    write_output(line + '\n');
}

void Console::flush_prints() {
    flush_output();
}

void Console::report(const Diagnostic& diagnostic, const SourceSet& sources) {
    const std::lock_guard lock(mutex_);
    hide_progress();
    show_diagnostic(diagnostic, sources);
}

void Console::note(const std::string& message) {
    const std::lock_guard lock(mutex_);
    hide_progress();
    show_note(message);
}

void Console::begin(const Work& work) {
    const std::lock_guard lock(mutex_);
    work_ = work;
    began_ = Clock::now();
    done_ = shown_at_ = 0;
    show_progress(work_, {});
}

void Console::progress(double done) {
    const std::lock_guard lock(mutex_);
    const bool completes = done >= 1 && done_ < 1;
    // Threads report out of order.
    done_ = std::clamp(done, done_, 1.0);
    Pace pace{done_, elapsed()};
    if (pace.elapsed - shown_at_ < seconds_between_updates && !completes) {
        return;
    }
    shown_at_ = pace.elapsed;
    if (done_ > 0 && (pace.elapsed >= seconds_before_estimates || completes)) {
        pace.speed = done_ * work_.length.to_double() / pace.elapsed;
        pace.seconds_left = pace.elapsed * (1 - done_) / done_;
    }
    show_progress(work_, pace);
}

void Console::end() {
    const std::lock_guard lock(mutex_);
    hide_progress();
}

void Console::written(const RenderPlan& plan, std::uintmax_t bytes) {
    const std::lock_guard lock(mutex_);
    hide_progress();
    show_written(plan, bytes, elapsed());
}

void Console::summarise(std::size_t written, const std::vector<std::string>& failed) {
    const std::lock_guard lock(mutex_);
    hide_progress();
    show_summary(written, failed);
}

}  // namespace vidlang
