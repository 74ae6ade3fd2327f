#pragma once

#include "backends/api/backend.h"
#include "backends/gstreamer/input/trial.h"

namespace vidlang::gst {

class GstBackend : public Backend {
public:
    GstBackend();

    std::string engine() const override;
    void check(const RenderPlan& plan) override;
    std::vector<ExportWarning> warnings(const RenderPlan& plan) override;
    std::string hardware_encoder(const RenderPlan& plan) override;
    std::vector<EngineStep> explain(const RenderPlan& plan) override;
    Schedule schedule(const RenderPlan& plan, const RenderSettings& settings) override;
    void render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
                RenderObserver& observer) override;
    void render_shard(const RenderPlan& plan, Shard shard, const RenderSettings& settings,
                      RenderObserver& observer) override;

private:
    DecodingTrials trials_;
};

}  // namespace vidlang::gst
