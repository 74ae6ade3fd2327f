#pragma once

#include <string>
#include <vector>

#include "ast/driver/script_runner.h"

// The JSON that the page reads. Both ship in one build, so it is no stored format.

namespace vidlang {

/// All that changes while the page is open.
struct PageState {
    struct Problem {
        Severity severity = Severity::error;
        /// As the terminal shows it.
        std::string text;
    };

    std::string script;
    bool is_working = true;
    double progress = 0;
    std::vector<Problem> problems;
    /// The last good draft's files without their extensions; empty until there is one.
    std::string draft;
    /// The names of the thumbnails that are ready.
    std::vector<std::string> thumbnails;
};

std::string state_json(const PageState& state);

/// One frame of a source, which stands for a clip on the timeline.
struct Thumbnail {
    std::string name;
    SourcePtr source;
    Seconds time;
};

/// What goes with one draft.
struct DraftDetails {
    /// Its lanes, its script and the names of the script's exports.
    std::string json;
    std::vector<Thumbnail> thumbnails;
};

/// `draft` is of export number `chosen`. Throws a `limit` Fault.
DraftDetails draft_sheet(const PlannedExport& draft, const SourceSet& sources, const std::vector<std::string>& exports,
                         std::size_t chosen);

}  // namespace vidlang
