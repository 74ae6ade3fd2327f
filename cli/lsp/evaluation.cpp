#include "cli/lsp/evaluation.h"

#include <algorithm>

#include "cli/console/streams.h"

namespace vidlang::lsp {
namespace {

std::ptrdiff_t missing_files(const Evaluation& evaluation) {
    const std::vector<Diagnostic>& all = evaluation.outcome.diagnostics.all();
    return std::count_if(all.begin(), all.end(), [](const Diagnostic& d) { return d.code == Code::invalid_path; });
}

}  // namespace

BackgroundEvaluator::BackgroundEvaluator(std::optional<Cache> cache)
    : runner_(modules_, unheard_,
              {.cache = std::move(cache), .reopening = RunSettings::Reopening::stand_in, .stop = [this] {
                   return cancelled_.load();
               }}) {}

Evaluation BackgroundEvaluator::run_in(const std::filesystem::path& folder, const std::filesystem::path& script,
                                       const Buffers& buffers) {
    std::error_code not_yet_made;
    std::filesystem::current_path(folder, not_yet_made);
    BufferedDisk files(buffers);
    Evaluation evaluation{runner_.evaluate({.name = script, .bytes = buffers.at(script)}, &files), folder};
    for (const std::filesystem::path& input : evaluation.outcome.inputs) {
        evaluation.inputs.insert(canonical_path(input));
    }
    return evaluation;
}

void BackgroundEvaluator::start(Buffers buffers, const std::filesystem::path& script,
                                const std::filesystem::path& root) {
    cancelled_ = false;
    running_ = std::async(
        std::launch::async, [this, buffers = std::move(buffers), script, root]() -> std::optional<Evaluation> {
            try {
                Evaluation beside = run_in(script.parent_path(), script, buffers);
                if (missing_files(beside) > 0 && root != beside.folder) {
                    Evaluation at_root = run_in(root, script, buffers);
                    beside.inputs.merge(at_root.inputs);
                    at_root.inputs = beside.inputs;
                    return missing_files(at_root) < missing_files(beside) ? std::move(at_root) : std::move(beside);
                }
                return beside;
            } catch (const Interrupted&) {
                return std::nullopt;
            } catch (const std::exception& error) {
                write_error(error.what());
                return std::nullopt;
            }
        });
}

bool BackgroundEvaluator::finishes_within(std::chrono::milliseconds patience) const {
    return running_.wait_for(patience) == std::future_status::ready;
}

}  // namespace vidlang::lsp
