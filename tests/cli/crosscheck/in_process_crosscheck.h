#pragma once

#include "cli/crosscheck/crosscheck.h"

namespace vidlang::test {

/// Cross-checks scripts in this process, so that the modules are loaded and the sources probed once.
class InProcessCrosscheck {
public:
    InProcessCrosscheck();

    NamedBackend candidate(const std::string& name) { return {name, &modules_.backend(name)}; }

    struct Result {
        /// Of all exports.
        std::vector<std::string> disagreements;
        std::string tables;
    };
    /// Throws if the script has an error.
    Result compare(const std::string& script, const std::vector<NamedBackend>& candidates);

private:
    Modules modules_;
    RunListener silent_;
    ScriptRunner runner_;
};

}  // namespace vidlang::test
