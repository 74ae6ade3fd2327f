#include "cli/preview/preview.h"

#include <algorithm>
#include <thread>

#include <fmt/format.h>

#include "ast/driver/pending_file.h"
#include "ast/source/diagnostic_output.h"
#include "backends/core/timeline/edit.h"
#include "cli/console/streams.h"

namespace vidlang {
namespace {

constexpr int thumbnail_height = 96;
constexpr std::chrono::milliseconds idle_pause{10};

/// The export as a browser can play it: with the sides and the size that its own file would have.
Export as_draft(const Export& request, const std::filesystem::path& path) {
    const Encoding encoding = choose_encoding(request.path, request.options);
    const ExportOptions& asked = request.options;
    Export draft{request.span,
                 request.media,
                 path,
                 {.width = asked.width,
                  .height = asked.height,
                  .fps = asked.fps,
                  .audio = {.channels = asked.audio.channels, .declick = asked.audio.declick},
                  .draft = true}};
    // A browser plays one track, and reading a film's subtitles takes as long as reading the film.
    draft.options.main_tracks_only = true;
    draft.options.metadata = KeptMetadata::none;
    if (is_subtitle_file(encoding.container)) {
        return draft;
    }
    if (encoding.video == VideoCodec::none) {
        draft.media.drop(StreamKind::video);
    }
    if (encoding.audio == AudioCodec::none) {
        draft.media.drop(StreamKind::audio);
    }
    return draft;
}

Export as_export(const Thumbnail& thumbnail, const std::filesystem::path& folder) {
    Media frame = edit::video_of(edit::open(thumbnail.source));
    frame.set_main(StreamKind::video, window(frame.video(), thumbnail.time, frame.length() - thumbnail.time));
    return {{}, frame, folder / thumbnail.name, {.height = thumbnail_height}};
}

}  // namespace

Preview::Preview(ScriptRequest request, Modules& modules, RunSettings settings, PageServer& server, Console& terminal)
    : request_(std::move(request)),
      server_(server),
      terminal_(terminal),
      page_(server),
      runner_(modules, page_, interruptible(std::move(settings))) {
    page_.update([&](PageState& state) { state.script = request_.name; });
    watch_.reset();
    watch_.watch({request_.path});
}

RunSettings Preview::interruptible(RunSettings settings) {
    settings.reopening = RunSettings::Reopening::stand_in;
    settings.stop = [this] { return stop_requested() || is_stale(); };
    return settings;
}

bool Preview::is_stale() {
    return watch_.has_changed() || server_.chosen_export() != choice_;
}

void Preview::run() {
    while (true) {
        try {
            refresh();
            while (!missing_thumbnails_.empty()) {
                make_next_thumbnail();
            }
            runner_.trim_cache();
        } catch (const Interrupted&) {
            check_not_stopped();
        }
        while (!is_stale()) {
            check_not_stopped();
            std::this_thread::sleep_for(idle_pause);
        }
        watch_.wait_until_quiet();
    }
}

void Preview::refresh() {
    choice_ = server_.chosen_export();
    page_.update([](PageState& state) {
        state.is_working = true;
        state.progress = 0;
    });
    std::vector<PageState::Problem> problems;
    try {
        ScriptOutcome outcome = evaluate();
        if (!outcome.diagnostics.has_errors()) {
            render_draft(outcome);
        }
        for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
            terminal_.report(diagnostic, outcome.sources);
            problems.push_back({diagnostic.severity(), render_text(diagnostic, outcome.sources)});
        }
    } catch (const Fault& fault) {
        write_error(fault.what(), fault.hint());
        problems.push_back({Severity::error, fmt::format("error: {}\n{}", fault.what(), fault.hint())});
    }
    page_.update([&](PageState& state) {
        state.is_working = false;
        state.problems = std::move(problems);
    });
}

ScriptOutcome Preview::evaluate() {
    request_.bytes = LocalDisk().read(request_.path, max_script_bytes + 1);
    ScriptOutcome outcome = runner_.evaluate(request_);
    outcome.inputs.insert(request_.path);
    watch_.watch(outcome.inputs);
    if (!outcome.exports.empty() || outcome.diagnostics.has_errors()) {
        return outcome;
    }
    ScriptRequest completed = request_;
    completed.bytes = outcome.sources[0].text() + "\nexport \"stream.mp4\"";
    ScriptOutcome of_stream = runner_.evaluate(completed);
    if (of_stream.diagnostics.has_errors() || of_stream.exports.empty()) {
        throw Fault(FaultKind::bad_export, "there is nothing to show yet",
                    "a preview shows an `export`, or else `stream`");
    }
    outcome.exports = std::move(of_stream.exports);
    for (Export& request : outcome.exports) {
        request.span = {};
    }
    return outcome;
}

void Preview::render_draft(ScriptOutcome& outcome) {
    const auto began = std::chrono::steady_clock::now();
    std::vector<std::string> names(outcome.exports.size());
    std::transform(outcome.exports.begin(), outcome.exports.end(), names.begin(),
                   [](const Export& e) { return e.path; });
    const std::size_t chosen = std::min(choice_.value_or(names.size()), names.size() - 1);
    const Export& request = outcome.exports[chosen];
    // The folder's name makes a page that outlives this run tell the next run's drafts from these.
    const std::string draft = fmt::format("{}-{}", folder_.path().filename().string(), ++drafts_made_);
    try {
        const PlannedExport planned = runner_.plan(as_draft(request, folder_.path() / (draft + ".mp4")));
        const DraftDetails sheet = draft_sheet(planned, outcome.sources, names, chosen);
        runner_.write(planned, [&](const Diagnostic& warning) { outcome.diagnostics.report(warning); });
        show(draft, sheet);
    } catch (const Fault& fault) {
        outcome.diagnostics.report(fault, request.span);
        return;
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    terminal_.note(fmt::format("drafted {} in {:.1f} s", names[chosen], taken.count()));
}

void Preview::show(const std::string& draft, const DraftDetails& sheet) {
    PendingFile file(folder_.path() / (draft + ".json"));
    file.append(sheet.json);
    file.commit();
    server_.offer(folder_.path() / (draft + ".json"));
    server_.offer(folder_.path() / (draft + ".mp4"));
    // The one before stays, because the page plays it until the new one has loaded.
    drafts_.push_back(draft);
    if (drafts_.size() > 2) {
        discard(drafts_.front() + ".json");
        discard(drafts_.front() + ".mp4");
        drafts_.pop_front();
    }
    std::set<std::string> unused = std::exchange(thumbnails_, {});
    missing_thumbnails_.clear();
    for (const Thumbnail& thumbnail : sheet.thumbnails) {
        if (auto made = unused.extract(thumbnail.name)) {
            thumbnails_.insert(std::move(made));
        } else {
            missing_thumbnails_.push_back(thumbnail);
        }
    }
    std::for_each(unused.begin(), unused.end(), [&](const std::string& name) { discard(name); });
    page_.update([&](PageState& state) {
        state.draft = draft;
        state.thumbnails.assign(thumbnails_.begin(), thumbnails_.end());
    });
}

void Preview::make_next_thumbnail() {
    const Thumbnail& thumbnail = missing_thumbnails_.front();
    try {
        runner_.write(runner_.plan(as_export(thumbnail, folder_.path())), [](const Diagnostic& /*warning*/) {});
        server_.offer(folder_.path() / thumbnail.name);
        thumbnails_.insert(thumbnail.name);
        page_.update([&](PageState& state) { state.thumbnails.push_back(thumbnail.name); });
    } catch (const Fault& fault) {
        terminal_.note(fmt::format("no thumbnail for \"{}\": {}", thumbnail.source->shown, fault.what()));
    }
    missing_thumbnails_.pop_front();
}

void Preview::discard(const std::string& name) {
    server_.withdraw(folder_.path() / name);
    std::error_code already_gone;
    std::filesystem::remove(folder_.path() / name, already_gone);
}

}  // namespace vidlang
