#include "cli/preview/preview.h"

#include <algorithm>
#include <thread>

#include <fmt/format.h>
#include <unistd.h>

#include "ast/driver/pending_file.h"
#include "backends/core/base/text_encoding.h"
#include "backends/core/timeline/edit.h"
#include "cli/console/streams.h"

namespace vidlang {
namespace {

constexpr std::chrono::milliseconds idle_pause{4};

bool is_media(const ScriptRequest& request) {
    return request.path.extension() != ".vl" &&
           decode_text(std::string_view(request.bytes).substr(0, sniffed_bytes)).encoding == TextEncoding::binary;
}

/// The export with only the sides that its own file would have.
Export as_shown(Export request) {
    const Encoding encoding = choose_encoding(request.path, request.options);
    if (is_subtitle_file(encoding.container)) {
        return request;
    }
    if (encoding.video == VideoCodec::none) {
        request.media.drop(StreamKind::video);
    }
    if (encoding.audio == AudioCodec::none) {
        request.media.drop(StreamKind::audio);
    }
    return request;
}

Export as_draft(const Export& shown, const std::filesystem::path& path) {
    const ExportOptions& asked = shown.options;
    // A browser plays one track, and reading a film's subtitles takes as long as reading the film.
    return {shown.span,
            shown.media,
            path,
            {.width = asked.width,
             .height = asked.height,
             .fps = asked.fps,
             .audio = {.channels = asked.audio.channels, .declick = asked.audio.declick},
             .draft = true,
             .main_tracks_only = true,
             .metadata = KeptMetadata::none}};
}

/// Whether a browser plays this file with the same frames at the same times, so that it needs no draft.
bool plays_in_browsers(const Source& source) {
    if (source.container != "mov" || !source.video || source.zero != 0 || source.cut_off) {
        return false;
    }
    const VideoStream& video = *source.video;
    const std::vector<AudioStream>& audio = source.audio_streams;
    return video.codec == "h264" && video.depth == 8 && video.subsampling == Subsampling::yuv420 && !video.rgb &&
           !video.colour.is_hdr() && video.ordinal == 0 && video.stored.width * video.stored.height <= 1920 * 1088 &&
           !video.interlaced && !video.crop && !video.edit_list && !video.several_descriptions &&
           (audio.empty() || (audio.size() == 1 && audio[0].codec == "aac" && !audio[0].edit_list));
}

}  // namespace

Preview::Preview(ScriptRequest request, Modules& modules, RunSettings settings, PageServer& server, Console& terminal)
    : request_(std::move(request)),
      is_media_file_(is_media(request_)),
      modules_(modules),
      server_(server),
      terminal_(terminal),
      page_(server),
      runner_(modules, page_, interruptible(std::move(settings))),
      media_(std::make_shared<PageMedia>(modules, runner_.settings().backend)) {
    page_.update([&](PageState& state) { state.script = request_.name; });
    server_.supply([media = media_](const std::string& name) { return media->make(name); });
    watch_.reset();
    watch_.watch({request_.path});
}

RunSettings Preview::interruptible(RunSettings settings) {
    settings.reopening = RunSettings::Reopening::stand_in;
    settings.stop = [this] { return stop_requested() || is_stale(); };
    return settings;
}

bool Preview::is_stale() {
    return watch_.has_changed() || server_.choice() != choice_;
}

void Preview::run() {
    while (true) {
        try {
            refresh();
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
    choice_ = server_.choice();
    page_.update([](PageState& state) {
        state.is_working = true;
        state.progress = 0;
    });
    ScriptOutcome outcome;
    std::optional<PageState::Problem> failure;
    try {
        if (is_media_file_) {
            outcome.sources.add(request_.name, "");
            show(std::nullopt, {.whole_source = modules_.probe().inspect(request_.path)}, outcome);
        } else if (outcome = evaluate(); !outcome.diagnostics.has_errors()) {
            show_chosen(outcome);
        }
    } catch (const Fault& fault) {
        write_error(fault.what(), fault.hint());
        failure = {Severity::error, fmt::format("error: {}\n{}", fault.what(), fault.hint())};
    }
    for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
        terminal_.report(diagnostic, outcome.sources);
    }
    page_.update([&](PageState& state) {
        state.is_working = false;
        state.set_problems(outcome.diagnostics, outcome.sources);
        if (failure) {
            state.problems.push_back(*failure);
        }
        // An edit whose draft failed or was stopped gives way to the last good one.
        state.edit = state.draft.empty() ? state.edit : state.draft;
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

void Preview::show_chosen(ScriptOutcome& outcome) {
    PageMenu menu;
    for (const Export& request : outcome.exports) {
        menu.exports.push_back(request.path);
    }
    menu.chosen = std::min(choice_.export_number.value_or(menu.exports.size()), menu.exports.size() - 1);
    const Export& request = outcome.exports[menu.chosen];
    try {
        if (!choice_.source.empty()) {
            menu.sources = sources_in(request.media);
            const auto source = menu.sources.find(choice_.source);
            menu.whole_source = source != menu.sources.end() ? source->second : nullptr;
        }
        show(menu.whole_source ? std::nullopt : std::optional(request), menu, outcome);
    } catch (const Fault& fault) {
        outcome.diagnostics.report(fault, request.span);
    }
}

void Preview::show(const std::optional<Export>& exported, const PageMenu& menu, ScriptOutcome& outcome) {
    const auto began = std::chrono::steady_clock::now();
    const Export shown = exported ? as_shown(*exported)
                                  : Export{.media = edit::open(menu.whole_source), .path = menu.whole_source->shown};
    PageTimeline timeline = page_timeline_of(shown, outcome.sources, menu);
    // The folder's name makes a page that outlives this run tell the next run's edits from these.
    const std::string name = fmt::format("{}-{}", folder_.path().filename().string(), ++edits_made_);
    PendingFile file(folder_.path() / (name + ".json"));
    file.append(timeline.json);
    file.commit();
    server_.offer(folder_.path() / (name + ".json"));
    media_->add(name, {shown, exported, std::move(timeline.sources)});
    edits_.push_back(name);
    page_.update([&](PageState& state) {
        state.edit = name;
        state.thumbnails = std::move(timeline.thumbnails);
        state.set_problems(outcome.diagnostics, outcome.sources);
    });
    discard_old_edits();
    // The draft takes every core, so the still goes first.
    media_->prepare_still(name);

    make_draft(name, shown, menu.whole_source, outcome.diagnostics);
    drafts_.push_back(name);
    page_.update([&](PageState& state) { state.draft = name; });
    discard_old_edits();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    terminal_.note(fmt::format("drafted {} in {:.1f} s", shown.path.string(), taken.count()));
}

void Preview::make_draft(const std::string& name, const Export& shown, const SourcePtr& whole,
                         Diagnostics& diagnostics) {
    const std::filesystem::path path = folder_.path() / (name + ".mp4");
    if (!whole || !plays_in_browsers(*whole) || symlink(whole->path.c_str(), path.c_str()) != 0) {
        runner_.write(runner_.plan(as_draft(shown, path)),
                      [&](const Diagnostic& warning) { diagnostics.report(warning); });
    }
    server_.offer(path);
}

void Preview::discard_old_edits() {
    // The draft before stays, because the page plays it until the new one has loaded.
    while (drafts_.size() > 2) {
        drafts_.pop_front();
    }
    const std::string newest = edits_.back();
    std::erase_if(edits_, [&](const std::string& name) {
        if (name == newest || std::find(drafts_.begin(), drafts_.end(), name) != drafts_.end()) {
            return false;
        }
        media_->remove(name);
        for (const char* extension : {".json", ".mp4"}) {
            server_.withdraw(folder_.path() / (name + extension));
            std::error_code already_gone;
            std::filesystem::remove(folder_.path() / (name + extension), already_gone);
        }
        return true;
    });
}

}  // namespace vidlang
