#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ast/driver/interruption.h"
#include "ast/driver/run_listener.h"
#include "ast/eval/run_script.h"
#include "backends/api/loader/module_services.h"

namespace vidlang {

inline constexpr const char* default_backend = "ffmpeg";

struct RunSettings {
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
    bool prints = true;  ///< The listener hears what the script prints.
    /// Once this is true, whatever the runner is doing throws `Interrupted`.
    std::function<bool()> stop = stop_requested;
};

struct PlannedExport {
    Export request;
    RenderPlan plan;
    std::vector<Diagnostic> warnings;
};

struct Planning {
    std::vector<PlannedExport> exports;
    std::vector<TextFile> text_files;
    /// As in `ScriptOutcome`.
    std::string data_digest;
    /// The files of a batch that are left out because their own sources are damaged.
    std::vector<std::string> lost;
    /// False if the script has any other error.
    bool may_render = true;
};

/// Takes scripts through evaluation and planning to files. It must outlive what it gives.
class ScriptRunner : private Host {
public:
    /// Hears a render's warnings, one at a time.
    using WarningSink = std::function<void(const Diagnostic&)>;

    ScriptRunner(Modules& modules, RunListener& listener, RunSettings settings);

    /// The listener hears no diagnostics until `report`. `files` stands in for the local disk, for this script.
    ScriptOutcome evaluate(const ScriptRequest& request, Disk* files = nullptr);
    /// Plans each export that is still to be written, if the script has no errors. Faults join its diagnostics.
    Planning plan_all(ScriptOutcome& outcome);
    void report(const ScriptOutcome& outcome);

    /// Writes every file, going on after one that fails, and ends with a summary. True if none failed.
    bool write_all(const Planning& planning, const SourceSet& sources);

    /// A plan that the back end has accepted. Throws Faults, as the next two do.
    PlannedExport plan(const Export& request);
    /// Renders to `plan.path`, which is replaced only when the new file is whole.
    void write(const PlannedExport& planned, const WarningSink& warn, std::size_t number = 1, std::size_t count = 1);
    /// Runs `job` on the back end while the listener hears its progress.
    void observe(const RunListener::Work& work, Span span, const WarningSink& warn,
                 const std::function<void(RenderObserver&)>& job);

    Backend& backend() { return modules_->backend(settings_.backend); }
    RenderSettings render_settings() const;
    const RunSettings& settings() const { return settings_; }
    RunListener& listener() { return *listener_; }
    /// Call it when a run ends.
    void trim_cache() const;

private:
    MediaServices* services() override { return settings_.reads_media ? &services_ : nullptr; }
    Disk& disk() override { return files_ != nullptr ? *files_ : Host::disk(); }
    void print(const std::string& line) override;
    bool render_now(const Export& request, Diagnostics& diagnostics) override;
    void poll() override;
    void share_work(const std::vector<PlannedExport>& exports);
    /// Gives a plan with `encoder: "auto"` a hardware encoder if one works, and says what it chose.
    void choose_encoder(PlannedExport& planned);
    RenderPlan plan_with(const Export& request, const ExportOptions& options);

    void write_text(const TextFile& text_file);
    /// Renders again until the file fills its `size:`.
    void write_to_size(const PlannedExport& planned, const WarningSink& warn, const RunListener::Work& work);

    Modules* modules_;
    RunListener* listener_;
    RunSettings settings_;
    ModuleServices services_;
    Disk* files_ = nullptr;
    std::size_t written_ = 0;
};

}  // namespace vidlang
