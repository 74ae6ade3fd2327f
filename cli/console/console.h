#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ast/driver/run_listener.h"

namespace vidlang {

/// Shows a run to its user. What the script prints goes to standard output.
class Console : public RunListener {
public:
    void print(const std::string& line) final;
    void flush_prints() final;
    void report(const Diagnostic& diagnostic, const SourceSet& sources) final;
    void note(const std::string& message) final;

    void begin(const Work& work) final;
    /// It is shown ten times a second at most.
    void progress(double done) final;
    void end() final;
    void written(const RenderPlan& plan, std::uintmax_t bytes) final;
    void summarise(std::size_t written, const std::vector<std::string>& failed) final;

protected:
    struct Pace {
        double done = 0;
        double elapsed = 0;
        std::optional<double> speed;  ///< Seconds of media a second.
        std::optional<double> seconds_left;
    };

    // One at a time. Each shows nothing unless it is overridden.
    virtual void show_diagnostic(const Diagnostic& /*diagnostic*/, const SourceSet& /*sources*/) {}
    virtual void show_note(const std::string& /*message*/) {}
    virtual void show_progress(const Work& /*work*/, const Pace& /*pace*/) {}
    virtual void hide_progress() {}
    virtual void show_written(const RenderPlan& /*plan*/, std::uintmax_t /*bytes*/, double /*elapsed*/) {}
    virtual void show_summary(std::size_t /*written*/, const std::vector<std::string>& /*failed*/) {}

private:
    using Clock = std::chrono::steady_clock;
    double elapsed() const;

    std::mutex mutex_;
    Work work_;
    Clock::time_point began_;
    double done_ = 0;
    double shown_at_ = 0;
};

/// Writes lines for people to standard error. `quiet` leaves only diagnostics and failures.
std::unique_ptr<Console> text_console(bool progress_bar, bool quiet);
/// Writes one JSON object a line to standard error.
std::unique_ptr<Console> json_console();

}  // namespace vidlang
