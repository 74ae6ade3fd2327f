#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>

#include "backends/api/loader/modules.h"
#include "backends/api/studio.h"
#include "backends/core/cache/cache.h"

namespace vidlang {

/// The real studio. It probes each file once for as long as the file stays the same, so it may outlive a script.
class ModuleStudio : public Studio {
public:
    /// `cache` may be null. Once `stop_requested` is true, an analysis throws `Interrupted`.
    explicit ModuleStudio(
        Modules& modules, const Cache* cache = nullptr, std::function<bool()> stop_requested = [] { return false; })
        : modules_(&modules), cache_(cache), stop_requested_(std::move(stop_requested)) {}

    SourcePtr inspect(const std::filesystem::path& path) override;
    Typesetter& typesetter() override { return modules_->typesetter(); }
    SoundAnalysis analyse(const SoundPlan& sound) override;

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
