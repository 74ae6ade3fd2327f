#include "cli/farm/shard.h"

#include <algorithm>

#include <fmt/format.h>

#include "cli/console/quantities.h"
#include "cli/options/subcommand.h"

namespace vidlang {
namespace {

void render_share(ScriptRunner& runner, const ExportShare& export_share, const RunListener::Work& work,
                  const ScriptRunner::WarningSink& warn) {
    const RenderPlan& plan = export_share.planned->plan;
    const RenderSettings settings = runner.render_settings();
    runner.observe(work, export_share.planned->request.span, warn, [&](RenderObserver& observer) {
        runner.backend().render_shard(plan, export_share.shard, settings, observer);
    });
    // To any other render a full cache is harmless, but here the cache is the output.
    if (!is_stored(export_share, *settings.cache)) {
        throw Fault(FaultKind::cannot_write,
                    fmt::format("the cache \"{}\" did not take the chunks", settings.cache->folder().string()),
                    "its disk may be full");
    }
}

}  // namespace

void require_shared_cache(const RunSettings& settings, std::string_view who) {
    if (!settings.cache) {
        throw UsageError(fmt::format("{} works through the cache: give --cache-dir, and not --no-cache", who));
    }
}

int render_shard(ScriptRunner& runner, const Workload& workload, Shard shard, const SourceSet& sources) {
    workload.check_divisible();
    workload.pin();
    const auto show = [&](const Diagnostic& diagnostic) { runner.listener().report(diagnostic, sources); };
    Share share = workload.shares(shard.count).at(static_cast<std::size_t>(shard.index));
    std::erase_if(share, [](const ExportShare& export_share) { return export_share.keys.empty(); });
    // The back end removes the chunk that it was writing, if it gets the time.
    const UndoOnSignal unwinds([] {});
    int status = exit_done;
    std::size_t number = 0;
    std::size_t chunks = 0;
    for (const ExportShare& export_share : share) {
        const RenderPlan& plan = export_share.planned->plan;
        try {
            render_share(runner, export_share, {plan.path, plan.length / shard.count, ++number, share.size()}, show);
            chunks += export_share.keys.size();
        } catch (const Fault& fault) {
            show(diagnostic_of(fault, export_share.planned->request.span));
            status = exit_fault;
        }
    }
    runner.listener().note(
        fmt::format("shard {}/{} has {} in the cache", shard.index + 1, shard.count, count_text(chunks, "chunk")));
    return status;
}

}  // namespace vidlang
