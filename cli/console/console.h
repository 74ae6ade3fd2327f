#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Hears what a run has to say. Its members may be called from any thread.
class Console {
public:
    /// Something that takes a while.
    struct Work {
        std::string name;
        Seconds length;          ///< Of the media, which gives the speed.
        std::size_t number = 1;  ///< It is the `number`th of `count`.
        std::size_t count = 1;
    };

    virtual ~Console() = default;

    void report(const Diagnostic& diagnostic, const SourceSet& sources);
    /// A line of news, such as a job's number.
    void note(const std::string& message);

    void begin(Work work);
    /// `done` is from 0 to 1. It is shown ten times a second at most.
    void progress(double done);
    /// Ends the work, whatever came of it.
    void end();
    void written(const RenderPlan& plan, std::uintmax_t bytes);
    void summarise(std::size_t written, const std::vector<std::string>& failed);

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
