#include "cli/farm/slurm.h"

#include <algorithm>
#include <array>
#include <sstream>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "cli/console/streams.h"
#include "cli/options/arguments.h"
#include "cli/posix/child_process.h"

namespace vidlang {
namespace {

std::string one_line(const std::string& text) {
    std::istringstream lines(text);
    std::string joined;
    for (std::string line; std::getline(lines, line);) {
        joined += (joined.empty() || line.empty() ? "" : "; ") + line;
    }
    return joined;
}

/// "1-3,7": Slurm limits the length of this list.
std::string array_ranges(const std::vector<int>& tasks) {
    std::vector<std::string> ranges;
    for (auto first = tasks.begin(); first != tasks.end();) {
        const auto gap = std::adjacent_find(first, tasks.end(), [](int a, int b) { return b != a + 1; });
        const auto last = gap == tasks.end() ? gap - 1 : gap;
        ranges.push_back(first == last ? std::to_string(*first) : fmt::format("{}-{}", *first, *last));
        first = last + 1;
    }
    return fmt::to_string(fmt::join(ranges, ","));
}

}  // namespace

void require_slurm() {
    for (const char* program : {"sbatch", "squeue", "scancel"}) {
        if (!has_program(program)) {
            throw Fault(FaultKind::unsupported,
                        fmt::format("a farm needs Slurm, and its program {} is not on the PATH", program),
                        "on Debian it is in the package slurm-client; any other scheduler can use `run --shard`");
        }
    }
}

std::string TaskId::text() const {
    return fmt::format("{}_{}", job, number);
}

bool has_ended(const std::string& state) {
    constexpr auto ends = std::to_array<std::string_view>({"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED",
                                                           "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"});
    return std::find(ends.begin(), ends.end(), state) != ends.end();
}

SlurmJobs::SlurmJobs(std::filesystem::path script, std::vector<std::string> sbatch_arguments)
    : script_(std::move(script)), sbatch_arguments_(std::move(sbatch_arguments)) {}

SlurmJobs::~SlurmJobs() {
    cancel();
}

std::string SlurmJobs::submit(const std::vector<int>& tasks) {
    // The script opens its own log, because Slurm's name patterns cannot spell every folder.
    std::vector<std::string> words{"sbatch", "--output=/dev/null"};
    words.insert(words.end(), sbatch_arguments_.begin(), sbatch_arguments_.end());
    // The last of an option wins. --ignore-pbs keeps a comment in the user's script from being read as a directive.
    words.insert(words.end(),
                 {"--parsable", "--ignore-pbs", "--array=" + array_ranges(tasks), script_, script_.parent_path()});
    const ChildResult result = run_child(std::move(words));
    std::istringstream answer(result.output.substr(0, result.output.find('\n')));
    std::string job;
    std::getline(answer, job, ';');
    if (result.status != 0 || !whole_number(job)) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("Slurm did not take the job: {}", one_line(result.errors + result.output)));
    }
    const auto lock = UndoOnSignal::hold();
    std::getline(answer, cluster_);
    jobs_.push_back(job);
    return job;
}

std::vector<std::string> SlurmJobs::addressed(std::vector<std::string> words) const {
    if (!cluster_.empty()) {
        words.push_back("--clusters=" + cluster_);
    }
    return words;
}

std::map<TaskId, std::string> SlurmJobs::states() const {
    const ChildResult result =
        run_child(addressed({"squeue", "--noheader", "--array", "--all", "--states=all", "--format=%F %K %T",
                             fmt::format("--jobs={}", fmt::join(jobs_, ","))}));
    // That is how squeue says that it has forgotten the only job it was asked about.
    if (result.status != 0 && result.errors.find("Invalid job id") == std::string::npos) {
        throw Fault(FaultKind::engine_failure, fmt::format("Slurm does not answer: {}", one_line(result.errors)));
    }
    std::map<TaskId, std::string> states;
    std::istringstream lines(result.output);
    for (std::string line; std::getline(lines, line);) {
        TaskId task;
        std::string state;
        if (std::istringstream(line) >> task.job >> task.number >> state) {
            states[task] = state;
        }
    }
    return states;
}

std::filesystem::path SlurmJobs::log_of(const TaskId& task) const {
    return script_.parent_path() / (task.text() + ".log");
}

void SlurmJobs::release() {
    const auto lock = UndoOnSignal::hold();
    jobs_.clear();
}

void SlurmJobs::cancel() const {
    if (jobs_.empty()) {
        return;
    }
    std::vector<std::string> words = addressed({"scancel", "--quiet"});
    words.insert(words.end(), jobs_.begin(), jobs_.end());
    std::string failure;
    try {
        const ChildResult result = run_child(std::move(words));
        failure = result.status != 0 ? one_line(result.errors) : "";
    } catch (const std::exception& error) {
        failure = error.what();
    }
    if (!failure.empty()) {
        write_error("the job may still be running: " + failure, fmt::format("run `scancel {}`", fmt::join(jobs_, " ")));
    }
}

}  // namespace vidlang
