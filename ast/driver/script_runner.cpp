#include "ast/driver/script_runner.h"

#include <algorithm>
#include <map>
#include <memory>

#include <fmt/format.h>

#include "ast/driver/export_notes.h"
#include "ast/driver/pending_export.h"
#include "ast/driver/rate_warnings.h"
#include "backends/api/refused_tracks.h"
#include "backends/core/metadata/cue_markup.h"
#include "backends/core/plan/format_options.h"
#include "backends/core/planner/planner.h"
#include "backends/core/planner/size_budget.h"
#include "backends/services/interchange/otio.h"

namespace vidlang {
namespace {

/// Tells the listener of one render, for as long as it lives.
class ListeningObserver : public RenderObserver {
public:
    ListeningObserver(RunListener& listener, const RunListener::Work& work, Span span, ScriptRunner::WarningSink warn,
                      std::function<bool()> stop)
        : listener_(&listener), span_(span), warn_(std::move(warn)), stop_(std::move(stop)) {
        listener.begin(work);
    }
    ~ListeningObserver() override { listener_->end(); }
    ListeningObserver(const ListeningObserver&) = delete;
    ListeningObserver& operator=(const ListeningObserver&) = delete;

    void progress(double done) override { listener_->progress(done); }
    bool stop_requested() override { return stop_(); }

    void warn(RenderWarning kind, const std::string& message, const std::string& hint) override {
        const std::lock_guard lock(mutex_);
        warn_({kind == RenderWarning::clipping ? Code::clipping : Code::damaged_frame, span_, message, hint});
    }

private:
    RunListener* listener_;
    Span span_;
    ScriptRunner::WarningSink warn_;
    std::function<bool()> stop_;
    std::mutex mutex_;
};

Code code_of(ExportWarning::Kind kind) {
    switch (kind) {
        case ExportWarning::Kind::ignored_option:
            return Code::ignored_option;
        case ExportWarning::Kind::rarely_played:
            break;
    }
    return Code::rarely_played;
}

class ListeningToAnalysis : public AnalysisObserver {
public:
    ListeningToAnalysis(RunListener& listener, const std::string& name, Seconds length) : listener_(&listener) {
        listener.flush_prints();
        listener.begin({name, length});
    }
    ~ListeningToAnalysis() override { listener_->end(); }
    ListeningToAnalysis(const ListeningToAnalysis&) = delete;
    ListeningToAnalysis& operator=(const ListeningToAnalysis&) = delete;

    void progress(double done) override { listener_->progress(done); }

private:
    RunListener* listener_;
};

void write_edit_list(const Export& request, PendingFile& file, const ScriptRunner::WarningSink& warn) {
    const EditList list = otio_of(request.media, request.path.stem(), request.options);
    file.append(list.json);
    if (!list.lost.empty()) {
        warn({Code::effects_lost, request.span,
              fmt::format("\"{}\" cannot carry: {}", request.path.string(), fmt::join(list.lost, ", ")),
              "add them again in the editor, or export those clips to files and open the files"});
    }
}

}  // namespace

ScriptRunner::ScriptRunner(Modules& modules, RunListener& listener, RunSettings settings)
    : modules_(&modules),
      listener_(&listener),
      settings_(std::move(settings)),
      services_(
          modules, render_settings().cache, settings_.stop,
          [this](const std::string& name, Seconds length) {
              return std::make_unique<ListeningToAnalysis>(*listener_, name, length);
          },
          settings_.jobs) {}

RenderSettings ScriptRunner::render_settings() const {
    return {settings_.cache ? &*settings_.cache : nullptr, settings_.jobs};
}

void ScriptRunner::trim_cache() const {
    if (settings_.cache && !settings_.stop()) {
        settings_.cache->trim();
    }
}

ScriptOutcome ScriptRunner::evaluate(const ScriptRequest& request, Disk* files) {
    files_ = files;
    ScriptOutcome outcome = run_script(request, *this);
    listener_->flush_prints();
    return outcome;
}

void ScriptRunner::print(const std::string& line) {
    if (settings_.prints) {
        listener_->print(line);
    }
}

void ScriptRunner::poll() {
    if (settings_.stop()) {
        throw Interrupted();
    }
}

bool ScriptRunner::render_now(const Export& request, Diagnostics& diagnostics) {
    using Reopening = RunSettings::Reopening;
    if (settings_.reopening == Reopening::render) {
        listener_->flush_prints();
        const auto warn = [&](const Diagnostic& warning) { diagnostics.report(warning); };
        const PlannedExport planned = plan(request);
        std::for_each(planned.warnings.begin(), planned.warnings.end(), warn);
        write(planned, warn);
    } else if (settings_.reopening == Reopening::as_it_is && !std::filesystem::exists(request.path)) {
        throw Fault(FaultKind::missing_file,
                    fmt::format("the script opens \"{}\" again, but a shard writes no output", request.path.string()),
                    "use `vidlang farm`, or export that file from a script of its own");
    }
    return settings_.reopening != Reopening::stand_in;
}

PlannedExport ScriptRunner::plan(const Export& request) {
    poll();
    if (const Encoding encoding = choose_encoding(request.path, request.options);
        encoding.container == Container::otio) {
        return {request, {request.path, encoding, request.media.length()}};
    }
    PlannedExport planned{request, plan_with(request, request.options)};
    if (request.options.encoder == automatic_encoder && planned.plan.video() != nullptr) {
        choose_encoder(planned);
    }
    if (!is_rendered(planned.plan.encoding.container)) {
        return planned;
    }
    check_or_drop_tracks(planned.plan, backend());
    if (auto warning = low_rate_warning(request, planned.plan)) {
        planned.warnings.push_back(std::move(*warning));
    }
    for (const DroppedStream& dropped : planned.plan.side.dropped) {
        if (dropped.is_warned_of) {
            planned.warnings.push_back(
                {Code::dropped_stream, request.span,
                 fmt::format("\"{}\" is written without {}: {}", request.path.string(), dropped.stream, dropped.reason),
                 dropped.hint});
        }
    }
    for (const auto& warnings : {planned.plan.encoding.warnings, backend().warnings(planned.plan)}) {
        for (const ExportWarning& warning : warnings) {
            planned.warnings.push_back({code_of(warning.kind), request.span, warning.message, warning.hint});
        }
    }
    return planned;
}

RenderPlan ScriptRunner::plan_with(const Export& request, const ExportOptions& options) {
    return plan_export(request.media, request.path, options,
                       [this]() -> Typesetter& { return services_.typesetter(); });
}

void ScriptRunner::choose_encoder(PlannedExport& planned) {
    const std::string name = backend().hardware_encoder(planned.plan);
    const std::string path = planned.plan.path;
    if (name.empty()) {
        listener_->note(fmt::format("no hardware encoder starts for \"{}\", so it is encoded in software", path));
        return;
    }
    listener_->note(fmt::format("\"{}\" is encoded in hardware, by {}", path, name));
    ExportOptions options = planned.request.options;
    options.encoder = name;
    planned.plan = plan_with(planned.request, options);
}

Planning ScriptRunner::plan_all(ScriptOutcome& outcome) {
    if (outcome.diagnostics.has_errors()) {
        return {.may_render = false};
    }
    std::map<Span, int> batch_sizes;
    for (const Export& request : outcome.exports) {
        ++batch_sizes[request.span];
    }
    Planning planning{.text_files = outcome.text_files, .data_digest = outcome.data_digest};
    for (const Export& request : outcome.exports) {
        try {
            if (!request.is_rendered) {
                for (const Diagnostic& warning : planning.exports.emplace_back(plan(request)).warnings) {
                    outcome.diagnostics.report(warning);
                }
            }
        } catch (const Fault& fault) {
            outcome.diagnostics.report(fault, request.span);
            if (fault.kind() == FaultKind::bad_media && batch_sizes[request.span] > 1) {
                planning.lost.push_back(request.path);
            } else {
                planning.may_render = false;
            }
        }
    }
    return planning;
}

void ScriptRunner::report(const ScriptOutcome& outcome) {
    for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
        listener_->report(diagnostic, outcome.sources);
    }
}

void ScriptRunner::observe(const RunListener::Work& work, Span span, const WarningSink& warn,
                           const std::function<void(RenderObserver&)>& job) {
    poll();
    ListeningObserver observer(*listener_, work, span, warn, settings_.stop);
    try {
        job(observer);
    } catch (const std::bad_alloc&) {
        throw Fault(FaultKind::limit, "the render ran into the memory limit", "try --jobs 1, or a smaller picture");
    } catch (const std::system_error& error) {
        throw Fault(FaultKind::engine_failure, error.what());
    }
    observer.progress(1);
}

void ScriptRunner::write(const PlannedExport& planned, const WarningSink& warn, std::size_t number, std::size_t count) {
    const RenderPlan& plan = planned.plan;
    if (plan.encoding.size_limit) {
        write_to_size(planned, warn, {plan.path, plan.length, number, count});
        return;
    }
    if (plan.video() != nullptr) {
        const Replanner replan = [&](const ExportOptions& options) { return plan_with(planned.request, options); };
        for (const std::string& note : export_notes(plan, planned.request.options, backend(), replan)) {
            listener_->note(note);
        }
    }
    PendingExport output(plan);
    observe({plan.path, plan.length, number, count}, planned.request.span, warn, [&](RenderObserver& observer) {
        if (plan.encoding.container == Container::otio) {
            write_edit_list(planned.request, output.file(), warn);
        } else if (is_subtitle_file(plan.encoding.container)) {
            output.file().append(
                subtitle_file_text(plan.side.subtitles.at(0).cues,
                                   plan.encoding.container == Container::srt ? CueMarkup::subrip : CueMarkup::webvtt));
        } else {
            backend().render(plan, output.render_path(), render_settings(), observer);
        }
    });
    listener_->written(plan, output.commit());
    if (const std::optional<std::filesystem::path> leftover = output.leftover_frame()) {
        warn({Code::render_warning, planned.request.span,
              fmt::format("\"{}\" is left from before, and looks like a part of this sequence", leftover->string()),
              "remove the older frames, or export to an empty folder"});
    }
    ++written_;
}

void ScriptRunner::write_to_size(const PlannedExport& planned, const WarningSink& warn, const RunListener::Work& work) {
    RenderPlan plan = planned.plan;
    SizeSearch search(plan);
    // It stays empty, and takes the folders that it has made away again if no attempt fits.
    const PendingFile folders(plan.path);
    std::unique_ptr<PendingFile> best;
    for (WarningSink sink = warn;; sink = [](const Diagnostic& /*said_before*/) {}) {
        auto attempt = std::make_unique<PendingFile>(plan.path);
        observe(work, planned.request.span, sink, [&](RenderObserver& observer) {
            backend().render(plan, attempt->path(), render_settings(), observer);
        });
        const auto bytes = static_cast<std::int64_t>(std::filesystem::file_size(attempt->path()));
        best = search.is_best(bytes) ? std::move(attempt) : std::move(best);
        if (!search.try_again()) {
            break;
        }
        listener_->note(fmt::format("\"{}\" came to {}, so it is encoded again", work.name, size_text(bytes)));
    }
    listener_->written(planned.plan, best->commit());
    ++written_;
}

void ScriptRunner::write_text(const TextFile& text_file) {
    poll();
    PendingFile file(text_file.path);
    listener_->begin({text_file.path});
    listener_->end();
    file.append(text_file.text);
    listener_->written({text_file.path}, file.commit());
    ++written_;
}

void ScriptRunner::share_work(const std::vector<PlannedExport>& exports) {
    std::vector<const RenderPlan*> plans;
    for (const PlannedExport& planned : exports) {
        if (planned.plan.video() != nullptr) {
            plans.push_back(&planned.plan);
        }
    }
    if (plans.size() < 2) {
        return;
    }
    try {
        backend().share_work(plans, render_settings(), [&](Seconds length, const auto& job) {
            observe({plans.front()->path, length, 1, exports.size()}, {}, [](const Diagnostic&) {}, job);
        });
    } catch (const Fault&) {  // NOLINT(bugprone-empty-catch): the export that it belongs to meets it again.
    }
}

bool ScriptRunner::write_all(const Planning& planning, const SourceSet& sources) {
    const auto show = [&](const Diagnostic& diagnostic) { listener_->report(diagnostic, sources); };
    std::vector<std::string> failed = planning.lost;
    std::size_t number = 0;
    for (const PlannedExport& planned : planning.exports) {
        const std::string path = planned.plan.path;
        // Lets the message below out before a signal ends the program.
        const UndoOnSignal unwinds([] {});
        try {
            if (number == 0) {
                share_work(planning.exports);
            }
            write(planned, show, ++number, planning.exports.size());
        } catch (const Fault& fault) {
            show(diagnostic_of(fault, planned.request.span));
            failed.push_back(path);
        } catch (const Interrupted&) {
            show({Code::interrupted, planned.request.span, fmt::format("stopped before \"{}\" was written", path)});
            throw;
        }
    }
    for (const TextFile& text_file : planning.text_files) {
        try {
            write_text(text_file);
        } catch (const Fault& fault) {
            show(diagnostic_of(fault, text_file.span));
            failed.push_back(text_file.path);
        }
    }
    listener_->summarise(written_, failed);
    return failed.empty();
}

}  // namespace vidlang
