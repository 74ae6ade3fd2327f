#include "cli/farm/slurm.h"

#include <algorithm>
#include <array>
#include <sstream>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "cli/console/streams.h"
#include "cli/farm/sbatch_arguments.h"
#include "cli/options/arguments.h"

namespace vidlang {
namespace {

/// Leaves out the user's defaults that would filter out the farm's own jobs, or hold back their ids.
ChildResult run_slurm(std::vector<std::string> words) {
    return run_child(std::move(words), {}, {"SQUEUE_", "SCANCEL_", "SBATCH_WAIT="});
}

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
    return fmt::format("{}_{}", job, index);
}

bool has_ended(const std::string& state) {
    constexpr auto ends = std::to_array<std::string_view>({"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED",
                                                           "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"});
    return std::find(ends.begin(), ends.end(), state) != ends.end();
}

bool is_lasting_reason(const std::string& reason) {
    constexpr auto marks =
        std::to_array<std::string_view>({"BadConstraints", "NeverSatisfied", "Invalid", "NotAllowed", "JobHeld", "held",
                                         "PerJob", "PartitionConfig", "PartitionNodeLimit", "PartitionTimeLimit"});
    return std::any_of(marks.begin(), marks.end(),
                       [&](std::string_view mark) { return reason.find(mark) != std::string::npos; });
}

SlurmJobs::SlurmJobs(std::filesystem::path script, const std::vector<std::string>& sbatch_arguments, int throttle)
    : script_(std::move(script)),
      sbatch_arguments_(trackable_sbatch_arguments(sbatch_arguments)),
      throttle_(throttle) {}

SlurmJobs::~SlurmJobs() {
    cancel();
}

std::map<int, TaskId> SlurmJobs::submit(const std::vector<int>& tasks) {
    while (true) {
        const int offset = tasks.back() <= highest_index_ ? 0 : tasks.front() - std::min(highest_index_, 1);
        std::vector<int> indexes;
        for (auto task = tasks.begin(); task != tasks.end() && *task - offset <= highest_index_; ++task) {
            indexes.push_back(*task - offset);
        }
        const ChildResult answer = run_sbatch(indexes, offset);
        // Trying finds the limit whether MaxArraySize or max_array_tasks sets it, on whichever cluster is chosen.
        if (answer.status != 0 && answer.errors.find("Invalid job array") != std::string::npos && indexes.back() > 0) {
            highest_index_ = indexes.back() / 2;
            continue;
        }
        const std::string job = record_job(answer);
        std::map<int, TaskId> taken;
        for (const int index : indexes) {
            taken[index + offset] = {job, index};
        }
        return taken;
    }
}

ChildResult SlurmJobs::run_sbatch(const std::vector<int>& indexes, int offset) const {
    // The script opens its own log, because Slurm's name patterns cannot spell every folder.
    std::vector<std::string> words{"sbatch", "--output=/dev/null"};
    words.insert(words.end(), sbatch_arguments_.begin(), sbatch_arguments_.end());
    // The last of an option wins. --ignore-pbs keeps a comment in the user's script from being read as a directive.
    words = addressed(std::move(words));
    words.insert(words.end(),
                 {"--parsable", "--ignore-pbs", "--array=" + array_ranges(indexes) + throttle_suffix(throttle_),
                  script_, script_.parent_path(), std::to_string(offset)});
    return run_slurm(std::move(words));
}

std::string SlurmJobs::record_job(const ChildResult& answer) {
    // The line is "JOB" or "JOB;CLUSTER". A site's own sbatch may print others around it.
    std::istringstream lines(answer.status == 0 ? answer.output : "");
    for (std::string line; std::getline(lines, line);) {
        const std::size_t end = line.find(';');
        if (std::string job = line.substr(0, end); whole_number(job)) {
            const auto lock = UndoOnSignal::hold();
            cluster_ = end == std::string::npos ? cluster_ : line.substr(end + 1);
            jobs_.push_back(job);
            return job;
        }
    }
    throw Fault(FaultKind::engine_failure,
                fmt::format("Slurm did not take the job: {}", one_line(answer.errors + answer.output)));
}

std::vector<std::string> SlurmJobs::addressed(std::vector<std::string> words) const {
    if (!cluster_.empty()) {
        words.push_back("--clusters=" + cluster_);
    }
    return words;
}

std::map<TaskId, TaskStatus> SlurmJobs::statuses(const std::set<std::string>& jobs) const {
    const ChildResult result =
        run_slurm(addressed({"squeue", "--noheader", "--array", "--all", "--states=all", "--format=%F %K %T %r",
                             fmt::format("--jobs={}", fmt::join(jobs, ","))}));
    // That is how squeue says that it has forgotten the only job it was asked about.
    if (result.status != 0 && result.errors.find("Invalid job id") == std::string::npos) {
        throw Fault(FaultKind::engine_failure, fmt::format("Slurm does not answer: {}", one_line(result.errors)));
    }
    std::map<TaskId, TaskStatus> found;
    std::istringstream lines(result.output);
    for (std::string line; std::getline(lines, line);) {
        TaskId task;
        TaskStatus status;
        if (std::istringstream fields(line); fields >> task.job >> task.index >> status.state) {
            std::getline(fields >> std::ws, status.reason);
            found[task] = {status.state, status.reason == "None" ? "" : status.reason};
        }
    }
    return found;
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
        const ChildResult result = run_slurm(std::move(words));
        failure = result.status != 0 ? one_line(result.errors) : "";
    } catch (const std::exception& error) {
        failure = error.what();
    }
    if (!failure.empty()) {
        write_error("the job may still be running: " + failure, fmt::format("run `scancel {}`", fmt::join(jobs_, " ")));
    }
}

}  // namespace vidlang
