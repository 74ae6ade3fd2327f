#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>

#include "backends/api/loader/modules.h"
#include "backends/api/media_services.h"
#include "backends/core/cache/cache.h"

namespace vidlang {

/// The real services. It probes each file once for as long as the file stays the same, so it may outlive a script.
class ModuleServices : public MediaServices {
public:
    /// `cache` may be null. Once `stop_requested` is true, an analysis throws `Interrupted`.
    explicit ModuleServices(
        Modules& modules, const Cache* cache = nullptr, std::function<bool()> stop_requested = [] { return false; })
        : modules_(&modules), cache_(cache), stop_requested_(std::move(stop_requested)) {}

    SourcePtr inspect(const std::filesystem::path& path) override;
    Typesetter& typesetter() override { return modules_->typesetter(); }
    AudioAnalysis analyse(const AudioPlan& audio) override;

private:
    struct Inspected {
        std::array<std::int64_t, 5> stamp{};
        SourcePtr source;
    };

    Modules* modules_;
    const Cache* cache_;
    std::function<bool()> stop_requested_;
    /// By spelling, because a source keeps its spelling for messages.
    std::map<std::string, Inspected> inspected_;
};

}  // namespace vidlang
