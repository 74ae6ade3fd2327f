#include "ast/driver/session.h"

#include <map>

#include <fmt/format.h>

#include "ast/driver/pending_file.h"
#include "backends/core/plan/planner.h"
#include "backends/services/interchange/otio.h"
#include "cli/console/streams.h"
#include "cli/options/subcommand.h"

namespace vidlang {
namespace {

/// Shows one render on the console for as long as it lives.
class ConsoleObserver : public RenderObserver {
public:
    ConsoleObserver(Console& console, Console::Work work, Span span, Session::WarningSink warn,
                    std::function<bool()> stop)
        : console_(&console), span_(span), warn_(std::move(warn)), stop_(std::move(stop)) {
        console.begin(std::move(work));
    }
    ~ConsoleObserver() override { console_->end(); }
    ConsoleObserver(const ConsoleObserver&) = delete;
    ConsoleObserver& operator=(const ConsoleObserver&) = delete;

    void progress(double done) override { console_->progress(done); }
    bool stop_requested() override { return stop_(); }

    void warn(RenderWarning kind, const std::string& message, const std::string& hint) override {
        const std::lock_guard lock(mutex_);
        warn_({kind == RenderWarning::clipping ? Code::clipping : Code::damaged_frame, span_, message, hint});
    }

private:
    Console* console_;
    Span span_;
    Session::WarningSink warn_;
    std::function<bool()> stop_;
    std::mutex mutex_;
};

void write_edit_list(const Export& request, PendingFile& file, const Session::WarningSink& warn) {
    const EditList list = otio_of(request.media, request.path.stem(), request.options);
    file.append(list.json);
    if (!list.lost.empty()) {
        warn({Code::effects_lost, request.span,
              fmt::format("\"{}\" cannot carry: {}", request.path.string(), fmt::join(list.lost, ", ")),
              "add them again in the editor, or export those clips to files and open the files"});
    }
}

}  // namespace

Session::Session(Modules& modules, Console& console, SessionSettings settings)
    : modules_(&modules),
      console_(&console),
      settings_(std::move(settings)),
      services_(modules, render_settings().cache, settings_.stop) {}

RenderSettings Session::render_settings() const {
    return {settings_.cache ? &*settings_.cache : nullptr, settings_.jobs};
}

void Session::trim_cache() const {
    if (settings_.cache && !settings_.stop()) {
        settings_.cache->trim();
    }
}

ScriptOutcome Session::evaluate(const ScriptRequest& request) {
    ScriptOutcome outcome = run_script(request, *this);
    flush_output();
    return outcome;
}

void Session::print(const std::string& line) {
    if (settings_.prints) {
        write_output(line + '\n');
    }
}

void Session::poll() {
    if (settings_.stop()) {
        throw Interrupted();
    }
}

bool Session::render_now(const Export& request, Diagnostics& diagnostics) {
    using Reopening = SessionSettings::Reopening;
    if (settings_.reopening == Reopening::render) {
        flush_output();
        write(plan(request), [&](const Diagnostic& warning) { diagnostics.report(warning); });
    } else if (settings_.reopening == Reopening::as_it_is && !std::filesystem::exists(request.path)) {
        throw Fault(FaultKind::missing_file,
                    fmt::format("the script opens \"{}\" again, but a shard writes no output", request.path.string()),
                    "use `vidlang farm`, or export that file from a script of its own");
    }
    return settings_.reopening != Reopening::stand_in;
}

PlannedExport Session::plan(const Export& request) {
    poll();
    if (const Encoding encoding = choose_encoding(request.path, request.options);
        encoding.container == Container::otio) {
        return {request, {request.path, encoding, request.media.length()}};
    }
    const auto typesetter = [this]() -> Typesetter& { return services_.typesetter(); };
    PlannedExport planned{request, plan_export(request.media, request.path, request.options, typesetter)};
    backend().check(planned.plan);
    return planned;
}

Planning Session::plan_all(ScriptOutcome& outcome) {
    if (outcome.diagnostics.has_errors()) {
        return {.may_render = false};
    }
    std::map<Span, int> batch_sizes;
    for (const Export& request : outcome.exports) {
        ++batch_sizes[request.span];
    }
    Planning planning;
    for (const Export& request : outcome.exports) {
        try {
            if (!request.is_rendered) {
                planning.exports.push_back(plan(request));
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

void Session::report(const ScriptOutcome& outcome) {
    for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
        console_->report(diagnostic, outcome.sources);
    }
}

void Session::observe(Console::Work work, Span span, const WarningSink& warn,
                      const std::function<void(RenderObserver&)>& job) {
    poll();
    ConsoleObserver observer(*console_, std::move(work), span, warn, settings_.stop);
    try {
        job(observer);
    } catch (const std::bad_alloc&) {
        throw Fault(FaultKind::limit, "the render ran into the memory limit", "try --jobs 1, or a smaller picture");
    } catch (const std::system_error& error) {
        throw Fault(FaultKind::engine_failure, error.what());
    }
    observer.progress(1);
}

void Session::write(const PlannedExport& planned, const WarningSink& warn, std::size_t number, std::size_t count) {
    const RenderPlan& plan = planned.plan;
    PendingFile file(plan.path);
    observe({plan.path, plan.length, number, count}, planned.request.span, warn, [&](RenderObserver& observer) {
        if (plan.encoding.container == Container::otio) {
            write_edit_list(planned.request, file, warn);
        } else {
            backend().render(plan, file.path(), render_settings(), observer);
        }
    });
    console_->written(plan, file.commit());
    ++written_;
}

int Session::write_all(const Planning& planning, const SourceSet& sources) {
    const auto show = [&](const Diagnostic& diagnostic) { console_->report(diagnostic, sources); };
    std::vector<std::string> failed = planning.lost;
    std::size_t number = 0;
    for (const PlannedExport& planned : planning.exports) {
        const std::string path = planned.plan.path;
        // Lets the message below out before a signal ends the program.
        const UndoOnSignal unwinds([] {});
        try {
            write(planned, show, ++number, planning.exports.size());
        } catch (const Fault& fault) {
            show(diagnostic_of(fault, planned.request.span));
            failed.push_back(path);
        } catch (const Interrupted&) {
            show({Code::interrupted, planned.request.span, fmt::format("stopped before \"{}\" was written", path)});
            throw;
        }
    }
    console_->summarise(written_, failed);
    return failed.empty() ? exit_done : exit_fault;
}

}  // namespace vidlang
