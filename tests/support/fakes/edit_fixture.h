#pragma once

#include <gtest/gtest.h>

#include "backends/core/base/fault.h"
#include "backends/core/planner/planner.h"
#include "backends/core/timeline/edit.h"
#include "tests/support/fakes/fake_services.h"

namespace vidlang {

/// A fixture for tests that edit and plan without a script.
class EditFixture : public testing::Test {
protected:
    Media open(const char* name) { return edit::open(services.inspect(name)); }
    Media cut(const Media& media, Seconds from, Seconds to) const { return edit::cut(media, from, to, warn); }
    RenderPlan plan(const Media& media, const char* path = "o.mp4", const ExportOptions& options = {}) {
        return plan_export(media, path, options, [this]() -> Typesetter& { return services.typesetter(); });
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

    FakeServices services;
    std::vector<edit::EditWarning> edit_warnings;
    edit::Warn warn = [this](edit::EditWarning warning, const std::string&, const std::string&) {
        edit_warnings.push_back(warning);
    };
};

}  // namespace vidlang
