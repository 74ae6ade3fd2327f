#pragma once

#include <string>
#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"

namespace vidlang {

/// All that changes while the page is open.
struct PageState {
    struct Problem {
        Severity severity = Severity::error;
        /// As the terminal shows it.
        std::string text;
        FileId file = 0;
        std::uint32_t line = 0;  ///< From 1; 0 if it has no place.
    };
    struct File {
        std::string name;
        std::string text;
    };

    std::string script;
    bool is_working = true;
    double progress = 0;
    std::vector<Problem> problems;
    /// The files that the errors point into, which may be newer than those of `edit`. Empty without errors.
    std::vector<File> failing_files;
    /// The name of the newest edit. Its timeline and stills are there before its draft is.
    std::string edit;
    /// The name of the newest edit that has a draft; empty until there is one.
    std::string draft;
    /// The names of the clips' middle frames.
    std::vector<std::string> thumbnails;

    void set_problems(const Diagnostics& diagnostics, const SourceSet& sources);
};

std::string state_json(const PageState& state);

}  // namespace vidlang
