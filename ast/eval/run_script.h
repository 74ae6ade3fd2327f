#pragma once

#include <map>
#include <string>
#include <vector>

#include "ast/check/checker.h"
#include "ast/eval/host.h"
#include "ast/hints/table/habits.h"
#include "ast/source/script_limits.h"
#include "ast/warnings/unused_edits.h"

namespace vidlang {

/// `--set name=value`.
struct VariableSetting {
    std::string name;
    std::string value;
};

enum class ScriptStage { parse, check, evaluate };

struct ScriptRequest {
    /// As messages show it.
    std::string name;
    /// Not yet decoded. Reading `max_script_bytes + 1` of them is enough.
    std::string bytes;
    /// Where the script is, for its imports; `name` if left empty.
    std::filesystem::path path;
    /// One that does not fit is a `bad_setting` error, and nothing is evaluated.
    std::vector<VariableSetting> settings;
    /// `parse` does not read imports.
    ScriptStage last_stage = ScriptStage::evaluate;
    KeepTree keep_tree = KeepTree::no;
    /// Goes into every export's options.
    bool draft = false;
    Expectation expectation = Expectation::nothing;
    std::size_t step_limit = max_steps;
};

struct ScriptOutcome {
    SourceSet sources;
    Diagnostics diagnostics;
    Program program;
    Analysis analysis;
    /// In the script's order. Do not render them if there are errors.
    std::vector<Export> exports;
    /// The same for `write`.
    std::vector<TextFile> text_files;
    /// Changes with the content of the data and subtitle files that the script read.
    std::string data_digest;
    /// The imports, media, folders and other files that the script read or looked for; absolute.
    std::set<std::filesystem::path> inputs;
    /// The first piece of media that each declaration held, by the span of its name.
    std::map<Span, Media> declared_media;
    /// The first record that each `.name` was read from, by its span.
    std::map<Span, RecordValue> field_owners;
    /// The habits from other tools that its faulty lines show.
    std::set<const Habit*> habits;
};

/// Takes a script from its bytes to its exports. Each stage goes on after errors, so that all are found in one run.
ScriptOutcome run_script(const ScriptRequest& request, Host& host);

}  // namespace vidlang
