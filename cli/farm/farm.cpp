#include "cli/farm/farm.h"

#include <cstdlib>
#include <fstream>

#include <fmt/format.h>

#include "backends/core/base/descriptor.h"
#include "cli/farm/task_monitor.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

/// Saves the job script in a new folder inside the cache, which every node can reach.
fs::path save_job_script(const JobDescription& job) {
    const fs::path parent = job.settings.cache->folder() / "farm";
    std::error_code ignored;
    fs::create_directories(parent, ignored);
    std::string folder = parent / "XXXXXX";
    const bool has_folder = mkdtemp(folder.data()) != nullptr;
    fs::path script = fs::path(folder) / "job.sh";
    if (!has_folder || !(std::ofstream(script) << job_script(job) << std::flush)) {
        throw Fault(FaultKind::cannot_write, fmt::format("cannot write \"{}\": {}", script.string(), error_text()));
    }
    return script;
}

std::vector<FarmTask> unfinished_tasks(const Workload& workload, int count, const Cache& cache) {
    std::vector<FarmTask> tasks;
    for (Share& share : workload.shares(count)) {
        tasks.push_back({std::move(share), static_cast<int>(tasks.size()) + 1});
    }
    std::erase_if(tasks, [&](const FarmTask& task) { return task.has_all_chunks(cache); });
    return tasks;
}

}  // namespace

void fill_cache_on_slurm(const JobDescription& job, const Workload& workload, int retries, RunListener& listener) {
    workload.pin();
    // Lets the pins go before a signal ends the program.
    const UndoOnSignal unwinds([] {});
    try {
        const std::vector<FarmTask> tasks = unfinished_tasks(workload, job.tasks, *job.settings.cache);
        if (tasks.empty()) {
            listener.note("no chunk is missing, so no job is needed");
            return;
        }
        const fs::path script = save_job_script(job);
        if (TaskMonitor(job, script, tasks, retries, listener).see_through(workload) == 0) {
            std::error_code ignored;
            fs::remove_all(script.parent_path(), ignored);
        }
    } catch (...) {
        workload.unpin();
        throw;
    }
}

}  // namespace vidlang
