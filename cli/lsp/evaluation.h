#pragma once

#include <atomic>
#include <future>

#include "ast/driver/script_runner.h"
#include "cli/lsp/buffers.h"

namespace vidlang::lsp {

struct Evaluation {
    ScriptOutcome outcome;
    /// The working directory in which the script's paths were tried.
    std::filesystem::path folder;
    /// What it read or looked for, in any folder that was tried.
    std::set<std::filesystem::path> inputs;
};

/// Evaluates one script at a time with its media, on another thread. That thread owns the working directory.
class BackgroundEvaluator {
public:
    /// The cache keeps audio analysis from one keystroke to the next.
    explicit BackgroundEvaluator(std::optional<Cache> cache);
    ~BackgroundEvaluator() { cancel(); }
    BackgroundEvaluator(const BackgroundEvaluator&) = delete;
    BackgroundEvaluator& operator=(const BackgroundEvaluator&) = delete;

    bool is_busy() const { return running_.valid(); }
    /// The script runs in its own folder, or in `root` if it finds more of its files there.
    void start(Buffers buffers, const std::filesystem::path& script, const std::filesystem::path& root);
    void cancel() { cancelled_ = true; }
    bool finishes_within(std::chrono::milliseconds patience) const;
    /// Nothing if it was cancelled, or could not be done.
    std::optional<Evaluation> take() { return running_.get(); }

private:
    Evaluation run_in(const std::filesystem::path& folder, const std::filesystem::path& script, const Buffers& buffers);

    Modules modules_;
    std::atomic<bool> cancelled_ = false;
    RunListener unheard_;
    ScriptRunner runner_;
    std::future<std::optional<Evaluation>> running_;
};

}  // namespace vidlang::lsp
