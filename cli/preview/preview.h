#pragma once

#include <deque>

#include "ast/driver/script_runner.h"
#include "cli/posix/scratch_folder.h"
#include "cli/preview/file_watch.h"
#include "cli/preview/page_console.h"
#include "cli/preview/page_media.h"

namespace vidlang {

/// Keeps a draft of one script or media file, and the page that shows it, up to date. It writes only to a folder of its
/// own.
class Preview {
public:
    /// `request` must name a file. Errors are shown on `terminal` as well as on the page. `modules` must outlive
    /// `server`.
    Preview(ScriptRequest request, Modules& modules, RunSettings settings, PageServer& server, Console& terminal);

    /// Ends only by throwing, which is `Interrupted` after a signal.
    [[noreturn]] void run();

private:
    RunSettings interruptible(RunSettings settings);
    bool is_stale();
    void refresh();
    ScriptOutcome evaluate();
    void show_chosen(ScriptOutcome& outcome);
    /// Shows the timeline and the still first, and then the draft. Without an export it shows the menu's whole source.
    void show(const std::optional<Export>& exported, const PageMenu& menu, ScriptOutcome& outcome);
    void make_draft(const std::string& name, const Export& shown, const SourcePtr& whole, Diagnostics& diagnostics);
    /// Discards every edit but the newest, and the last two that have drafts.
    void discard_old_edits();

    ScriptRequest request_;
    bool is_media_file_;
    Modules& modules_;
    PageServer& server_;
    Console& terminal_;
    ScratchFolder folder_;
    FileWatch watch_;
    PageConsole page_;
    ScriptRunner runner_;
    /// The server's threads may still be using it when the preview has ended.
    std::shared_ptr<PageMedia> media_;

    PageChoice choice_;
    std::size_t edits_made_ = 0;
    std::deque<std::string> edits_;
    std::deque<std::string> drafts_;
};

}  // namespace vidlang
