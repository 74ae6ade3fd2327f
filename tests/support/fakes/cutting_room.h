#pragma once

#include <gtest/gtest.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/planner.h"
#include "backends/core/timeline/edit.h"
#include "tests/support/fakes/fake_studio.h"

namespace vidlang {

/// A fixture for tests that edit and plan without a script.
class CuttingRoom : public testing::Test {
protected:
    Media open(const char* name) { return edit::open(studio.inspect(name)); }
    Media cut(const Media& media, Seconds from, Seconds to) const { return edit::cut(media, from, to, warn); }
    RenderPlan plan(const Media& media, const char* path = "o.mp4", const ExportOptions& options = {}) {
        return plan_export(media, path, options, [this]() -> Typesetter& { return studio.typesetter(); });
    }
    /// The message of the Fault that `work` throws, or "no fault".
    static std::string fault_of(const std::function<void()>& work) {
        try {
            work();
        } catch (const Fault& fault) {
            return fault.what();
        }
        return "no fault";
    }

    FakeStudio studio;
    std::vector<edit::Doubt> doubts;
    edit::Warn warn = [this](edit::Doubt doubt, const std::string&, const std::string&) { doubts.push_back(doubt); };
};

}  // namespace vidlang
