#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ast/eval/run_script.h"
#include "backends/api/loader/module_services.h"
#include "cli/console/console.h"
#include "cli/posix/signals.h"

namespace vidlang {

inline constexpr const char* default_backend = "ffmpeg";

struct SessionSettings {
    /// What happens when a script opens a file that one of its exports writes.
    enum class Reopening {
        render,    ///< The export is written first.
        stand_in,  ///< The exported media stands in for the file.
        as_it_is,  ///< The file must have been written already.
    };

    std::string backend = default_backend;
    std::optional<Cache> cache;
    int jobs = 0;
    Reopening reopening = Reopening::render;
    bool reads_media = true;
    bool prints = true;  ///< `print` writes to standard output.
    /// Once this is true, whatever the session is doing throws `Interrupted`.
    std::function<bool()> stop = stop_requested;
};

struct PlannedExport {
    Export request;
    RenderPlan plan;
};

struct Planning {
    std::vector<PlannedExport> exports;
    /// The files of a batch that are left out because their own sources are damaged.
    std::vector<std::string> lost;
    /// False if the script has any other error.
    bool may_render = true;
};

/// Takes scripts through evaluation and planning to files. It must outlive what it gives.
class Session : private Host {
public:
    /// Hears a render's warnings, one at a time.
    using WarningSink = std::function<void(const Diagnostic&)>;

    Session(Modules& modules, Console& console, SessionSettings settings);

    /// Shows no diagnostics; `report` does.
    ScriptOutcome evaluate(const ScriptRequest& request);
    /// Plans each export that is still to be written, if the script has no errors. Faults join its diagnostics.
    Planning plan_all(ScriptOutcome& outcome);
    void report(const ScriptOutcome& outcome);

    /// Writes every file, going on after one that fails, and shows a summary. Gives the exit status.
    int write_all(const Planning& planning, const SourceSet& sources);

    /// A plan that the back end has accepted. Throws Faults, as the next two do.
    PlannedExport plan(const Export& request);
    /// Renders to `plan.path`, which is replaced only when the new file is whole.
    void write(const PlannedExport& planned, const WarningSink& warn, std::size_t number = 1, std::size_t count = 1);
    /// Runs `job` on the back end while the console shows its progress.
    void observe(Console::Work work, Span span, const WarningSink& warn,
                 const std::function<void(RenderObserver&)>& job);

    Backend& backend() { return modules_->backend(settings_.backend); }
    RenderSettings render_settings() const;
    const SessionSettings& settings() const { return settings_; }
    Console& console() { return *console_; }
    /// Call it when a run ends.
    void trim_cache() const;

private:
    MediaServices* services() override { return settings_.reads_media ? &services_ : nullptr; }
    void print(const std::string& line) override;
    bool render_now(const Export& request, Diagnostics& diagnostics) override;
    void poll() override;

    Modules* modules_;
    Console* console_;
    SessionSettings settings_;
    ModuleServices services_;
    std::size_t written_ = 0;
};

}  // namespace vidlang
