#pragma once

#include <compare>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "cli/posix/signals.h"

namespace vidlang {

/// Throws an `unsupported` Fault that names the Slurm program that is missing.
void require_slurm();

/// One element of an array job.
struct TaskId {
    std::string job;
    int number = 0;

    /// As Slurm spells it: "412_3".
    std::string text() const;
    friend auto operator<=>(const TaskId&, const TaskId&) = default;
};

/// Whether a task in this state, such as "RUNNING" or "TIMEOUT", will run no more.
bool has_ended(const std::string& state);

/// The array jobs that one job script is submitted as. Unless `release` was called, they are cancelled when this is
/// destroyed or a signal ends the program.
class SlurmJobs {
public:
    /// `script` is a file that holds a `job_script`. The tasks' logs go beside it.
    SlurmJobs(std::filesystem::path script, std::vector<std::string> sbatch_arguments);
    ~SlurmJobs();
    SlurmJobs(const SlurmJobs&) = delete;
    SlurmJobs& operator=(const SlurmJobs&) = delete;

    /// Gives the new job's id. Throws a Fault with sbatch's words if it is refused.
    std::string submit(const std::vector<int>& tasks);
    /// The state of each task that Slurm still remembers. Throws a Fault if it does not answer.
    std::map<TaskId, std::string> states() const;
    std::filesystem::path log_of(const TaskId& task) const;
    /// Every task has ended, so there is nothing to cancel.
    void release();

private:
    std::vector<std::string> addressed(std::vector<std::string> words) const;
    void cancel() const;

    std::filesystem::path script_;
    std::vector<std::string> sbatch_arguments_;
    std::vector<std::string> jobs_;
    /// Set when the jobs went to a cluster other than the default.
    std::string cluster_;
    UndoOnSignal undo_{[this] { cancel(); }};
};

}  // namespace vidlang
