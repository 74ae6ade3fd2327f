#pragma once

#include <deque>

#include "ast/driver/script_runner.h"
#include "cli/posix/scratch_folder.h"
#include "cli/preview/file_watch.h"
#include "cli/preview/page_console.h"

namespace vidlang {

/// Keeps a draft of one script, and the page that shows it, up to date. It writes only to a folder of its own.
class Preview {
public:
    /// `request` must name a file. Errors are shown on `terminal` as well as on the page.
    Preview(ScriptRequest request, Modules& modules, RunSettings settings, PageServer& server, Console& terminal);

    /// Ends only by throwing, which is `Interrupted` after a signal.
    [[noreturn]] void run();

private:
    RunSettings interruptible(RunSettings settings);
    bool is_stale();
    void refresh();
    ScriptOutcome evaluate();
    void render_draft(ScriptOutcome& outcome);
    void show(const std::string& draft, const DraftDetails& sheet);
    void make_next_thumbnail();
    void discard(const std::string& name);

    ScriptRequest request_;
    PageServer& server_;
    Console& terminal_;
    ScratchFolder folder_;
    FileWatch watch_;
    PageConsole page_;
    ScriptRunner runner_;

    std::optional<std::size_t> choice_;
    std::size_t drafts_made_ = 0;
    std::deque<std::string> drafts_;
    std::set<std::string> thumbnails_;
    std::deque<Thumbnail> missing_thumbnails_;
};

}  // namespace vidlang
