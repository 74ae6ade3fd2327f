#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>

#include "backends/api/loader/modules.h"
#include "backends/api/media_services.h"
#include "backends/core/cache/cache.h"

namespace vidlang {

class AnalysisObserver {
public:
    virtual ~AnalysisObserver() = default;
    /// From 0 to 1.
    virtual void progress(double done) = 0;
};

/// The real services. It probes each file once for as long as the file stays the same, so it may outlive a script.
class ModuleServices : public MediaServices {
public:
    /// Called when an analysis begins that is not in the cache. What it gives is dropped when that ends.
    using ObserveAnalysis = std::function<std::unique_ptr<AnalysisObserver>(const std::string& name, Seconds length)>;

    /// `cache` may be null. Once `stop_requested` is true, an analysis throws `Interrupted`. With 0 `jobs`, it uses
    /// every core.
    explicit ModuleServices(
        Modules& modules, const Cache* cache = nullptr, std::function<bool()> stop_requested = [] { return false; },
        ObserveAnalysis observe = {}, int jobs = 0)
        : modules_(&modules),
          cache_(cache),
          stop_requested_(std::move(stop_requested)),
          observe_(std::move(observe)),
          jobs_(jobs) {}

    SourcePtr inspect(const std::filesystem::path& path) override;
    Typesetter& typesetter() override { return modules_->typesetter(); }
    AudioAnalysis analyse(const AudioPlan& audio) override;
    std::vector<float> frame_changes(const VideoPlan& video) override;
    std::vector<CameraMove> camera_motion(const VideoPlan& video) override;

private:
    struct Inspected {
        std::array<std::int64_t, 5> stamp{};
        SourcePtr source;
    };

    int jobs() const;
    /// It throws `Interrupted` when that is due.
    std::function<void(double)> progress_of(const char* name, Seconds length) const;

    Modules* modules_;
    const Cache* cache_;
    std::function<bool()> stop_requested_;
    ObserveAnalysis observe_;
    int jobs_;
    /// By spelling, because a source keeps its spelling for messages.
    std::map<std::string, Inspected> inspected_;
};

}  // namespace vidlang
