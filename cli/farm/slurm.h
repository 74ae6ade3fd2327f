#pragma once

#include <compare>
#include <filesystem>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "ast/driver/interruption.h"
#include "cli/posix/child_process.h"

namespace vidlang {

/// Throws an `unsupported` Fault that names the Slurm program that is missing.
void require_slurm();

/// One element of an array job.
struct TaskId {
    std::string job;
    int index = 0;

    /// As Slurm spells it: "412_3".
    std::string text() const;
    friend auto operator<=>(const TaskId&, const TaskId&) = default;
};

struct TaskStatus {
    std::string state;
    /// Why it waits, such as "Resources". Empty if Slurm gives no reason.
    std::string reason;
};

/// Whether a task that waits for this reason does so until someone changes the job or the cluster.
bool is_lasting_reason(const std::string& reason);

/// Whether a task in this state, such as "RUNNING" or "TIMEOUT", will run no more.
bool has_ended(const std::string& state);

/// The array jobs that one job script is submitted as. Unless `release` was called, they are cancelled when this is
/// destroyed or a signal ends the program.
class SlurmJobs {
public:
    /// `script` is a file that holds a `job_script`. The tasks' logs go beside it. Unless `throttle` is 0, each
    /// array runs at most that many tasks at once.
    SlurmJobs(std::filesystem::path script, const std::vector<std::string>& sbatch_arguments, int throttle);
    ~SlurmJobs();
    SlurmJobs(const SlurmJobs&) = delete;
    SlurmJobs& operator=(const SlurmJobs&) = delete;

    /// Submits as many of the first of these ascending task numbers as one array can hold, and gives the id of each.
    /// Throws a Fault with sbatch's words if it is refused.
    std::map<int, TaskId> submit(const std::vector<int>& tasks);
    /// Of each task of these jobs that Slurm still remembers. Throws a Fault if it does not answer.
    std::map<TaskId, TaskStatus> statuses(const std::set<std::string>& jobs) const;
    std::filesystem::path log_of(const TaskId& task) const;
    /// Every task has ended, so there is nothing to cancel.
    void release();

private:
    ChildResult run_sbatch(const std::vector<int>& indexes, int offset) const;
    std::string record_job(const ChildResult& answer);
    std::vector<std::string> addressed(std::vector<std::string> words) const;
    void cancel() const;

    std::filesystem::path script_;
    std::vector<std::string> sbatch_arguments_;
    int throttle_;
    /// Slurm has not refused an array whose indexes go this far.
    int highest_index_ = std::numeric_limits<int>::max();
    std::vector<std::string> jobs_;
    /// Set when the jobs went to a cluster other than the default. The first job decides for all, because an id
    /// means something on one cluster only.
    std::string cluster_;
    UndoOnSignal undo_{[this] { cancel(); }};
};

}  // namespace vidlang
