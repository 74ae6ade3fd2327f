#include "cli/lsp/evaluation.h"

#include <algorithm>

#include "cli/console/streams.h"

namespace vidlang::lsp {
namespace {

class MediaHost : public BufferHost {
public:
    MediaHost(const Buffers& buffers, MediaServices& services, const std::atomic<bool>& cancelled)
        : BufferHost(buffers), services_(services), cancelled_(cancelled) {}

    Evaluation run_in(const std::filesystem::path& folder, const std::filesystem::path& script) {
        std::error_code not_yet_made;
        std::filesystem::current_path(folder, not_yet_made);
        return {run(script, ScriptStage::evaluate), folder};
    }

private:
    MediaServices* services() override { return &services_; }
    void poll() override {
        if (cancelled_) {
            throw Interrupted();
        }
    }

    MediaServices& services_;
    const std::atomic<bool>& cancelled_;
};

std::ptrdiff_t missing_files(const Evaluation& evaluation) {
    const std::vector<Diagnostic>& all = evaluation.outcome.diagnostics.all();
    return std::count_if(all.begin(), all.end(), [](const Diagnostic& d) { return d.code == Code::invalid_path; });
}

}  // namespace

BackgroundEvaluator::BackgroundEvaluator(std::optional<Cache> cache)
    : cache_(std::move(cache)),
      services_(modules_, cache_ ? &*cache_ : nullptr, [this] { return cancelled_.load(); }) {}

void BackgroundEvaluator::start(Buffers buffers, const std::filesystem::path& script,
                                const std::filesystem::path& root) {
    cancelled_ = false;
    running_ = std::async(
        std::launch::async, [this, buffers = std::move(buffers), script, root]() -> std::optional<Evaluation> {
            try {
                MediaHost host(buffers, services_, cancelled_);
                Evaluation beside = host.run_in(script.parent_path(), script);
                if (missing_files(beside) > 0 && root != beside.folder) {
                    Evaluation at_root = host.run_in(root, script);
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
