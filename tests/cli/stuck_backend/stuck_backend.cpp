#include <fstream>

#include <unistd.h>

#include "backends/api/module.h"

namespace vidlang {
namespace {

/// Starts its file, and then hangs as an engine might, deaf to any request to stop.
class StuckBackend : public Backend {
    std::string engine() const override { return "stuck"; }
    void check(const RenderPlan& /*plan*/) override {}
    std::vector<EngineStep> explain(const RenderPlan& /*plan*/) override { return {}; }

    Schedule schedule(const RenderPlan& plan, const RenderSettings& /*settings*/) override {
        return encode_everything(plan, "it is stuck");
    }

    void render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
                RenderObserver& observer) override {
        std::ofstream(file) << "half";
        render_shard(plan, {}, settings, observer);
    }

    void render_shard(const RenderPlan& /*plan*/, Shard /*shard*/, const RenderSettings& /*settings*/,
                      RenderObserver& observer) override {
        observer.warn(RenderWarning::damaged_source, "stuck now", "");
        while (true) {
            pause();
        }
    }
};

}  // namespace
}  // namespace vidlang

vidlang::Backend* vidlang_make_backend() {
    return new vidlang::StuckBackend;
}
