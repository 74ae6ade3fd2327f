#include <cstdint>

#include "ast/source/diagnostic_output.h"
#include "backends/core/base/deep_stack.h"
#include "backends/core/planner/planner.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

/// Far below the real limit, so that an endless loop costs milliseconds.
constexpr std::size_t fuzzed_steps = 20'000;
constexpr std::size_t planned_exports = 3;

/// Bad input must end in diagnostics, so whatever this throws is a bug.
void exercise(const std::string& bytes) {
    SampleHost host;
    host.files.add("s.vl", bytes);
    ScriptOutcome outcome =
        run_script({.name = "s.vl", .bytes = bytes, .keep_tree = KeepTree::yes, .step_limit = fuzzed_steps}, host);
    outcome.exports.resize(std::min(outcome.exports.size(), planned_exports));
    for (const Export& request : outcome.exports) {
        try {
            plan_export(request.media, request.path, request.options,
                        [&]() -> Typesetter& { return host.fake_services.typesetter(); });
        } catch (const Fault& fault) {
            outcome.diagnostics.report(fault, request.span);
        }
    }
    render_json(outcome.diagnostics.all(), outcome.sources);
    messages(outcome);
}

}  // namespace
}  // namespace vidlang::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    // One thread for all stages, because starting one is slow under ASan.
    vidlang::on_deep_stack([&] { vidlang::test::exercise({data, data + size}); });
    return 0;
}
