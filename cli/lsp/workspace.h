#pragma once

#include <chrono>
#include <functional>

#include "cli/lsp/client_capabilities.h"
#include "cli/lsp/evaluation.h"

namespace vidlang::lsp {

/// The open scripts, and what is known about each.
///
/// Checking takes milliseconds, and is done when an answer needs it. Evaluating reads media and may take any time, so
/// it runs in the background, and nothing waits for it longer than a moment after the change.
class Workspace {
public:
    using Path = std::filesystem::path;

    struct Document {
        std::string uri;
        std::int64_t version = 0;
        /// Where its relative paths count from.
        Path folder;
        std::optional<ScriptOutcome> checked;
        std::optional<ScriptOutcome> evaluated;
        /// What it read when it was last looked at.
        std::set<Path> imports;
        /// All that its last evaluation read or looked for.
        std::set<Path> inputs;
        std::chrono::steady_clock::time_point changed;
        bool needs_evaluation = true;
        bool is_published = false;
        /// Its last evaluation took hardly longer than a check.
        bool evaluates_quickly = false;
    };
    using Publish = std::function<void(const Document&, const ScriptOutcome&)>;

    Workspace(std::optional<Cache> cache, Publish publish)
        : publish_(std::move(publish)), evaluator_(std::move(cache)) {}

    /// Call it before a document is opened. `roots` are the folders that the editor has open.
    void start(ClientCapabilities client, std::vector<Path> roots);
    void change_roots(const std::vector<Path>& added, const std::vector<Path>& removed);
    /// The innermost root that a file is in.
    std::optional<Path> root_holding(const Path& file) const;
    const ClientCapabilities& client() const { return client_; }

    /// The key of a document. One that is no file gets a name in the first root.
    Path path_of(const std::string& uri) const;
    /// The editor's own spelling, if it has the file open.
    std::string uri_of(const Path& path) const;

    void change(const std::string& uri, std::int64_t version, std::string text);
    void close(const Path& path);
    /// For when files may have changed on the disk.
    void refresh_all();
    /// For when a file that was already there has been written.
    void refresh_readers(const Path& file);

    const Buffers& buffers() const { return buffers_; }
    /// These three throw `std::out_of_range` for a document that is not open.
    const Path& folder(const Path& path) const { return documents_.at(path).folder; }
    const ScriptOutcome& checked(const Path& path);
    /// Falls back on `checked` if the evaluation is slow.
    const ScriptOutcome& evaluated(const Path& path);
    /// For an answer that may need `evaluated`. A quick evaluation is awaited, since it holds the check too, and a
    /// slow one is only started.
    void expect_evaluation(const Path& path);

    bool has_work() const;
    /// Moves evaluation on, and publishes the diagnostics that are due. Waits for nothing.
    void tend();
    /// Publishes all that is outstanding.
    void settle();

private:
    void invalidate(const Path& path, Document& document);
    void invalidate_importers(const Path& path);
    void collect_evaluation();

    Publish publish_;
    ClientCapabilities client_;
    std::vector<Path> roots_;
    /// The first root at the start, or else the working directory.
    Path home_ = std::filesystem::current_path();
    Buffers buffers_;
    std::map<Path, Document> documents_;
    /// The document whose present text is being evaluated, if any.
    Path evaluating_;
    std::chrono::steady_clock::time_point evaluation_began_;
    BackgroundEvaluator evaluator_;
};

}  // namespace vidlang::lsp
