#pragma once

#include <chrono>
#include <set>

#include "cli/farm/job_script.h"
#include "cli/farm/slurm.h"
#include "cli/farm/workload.h"

namespace vidlang {

struct FarmTask {
    Share share;
    int number = 0;  ///< Its shard, from 1.
    /// Nothing while it waits to be submitted.
    std::optional<TaskId> id;
    int attempts = 0;

    bool has_all_chunks(const Cache& cache) const;
};

/// Sees tasks through Slurm's queue, and submits those that fail again.
class TaskMonitor {
public:
    /// `tasks` are in the order of their numbers.
    TaskMonitor(const JobDescription& job, const std::filesystem::path& script, std::vector<FarmTask> tasks,
                int retries, RunListener& listener);
    ~TaskMonitor() { listener_->end(); }
    TaskMonitor(const TaskMonitor&) = delete;
    TaskMonitor& operator=(const TaskMonitor&) = delete;

    /// Gives the number of attempts that failed, whose logs are worth keeping.
    int see_through(const Workload& workload);

private:
    using Clock = std::chrono::steady_clock;

    double missing_cost();
    std::set<std::string> queued_jobs() const;
    void submit_waiting();
    bool submit_array(const std::vector<int>& numbers);
    void ask_after(Clock::duration pause);
    void review_tasks();
    void explain_waiting(const std::map<TaskId, TaskStatus>& statuses);
    void prepare_retry(FarmTask& task, const TaskId& id, const std::string& state);

    const JobDescription* job_;
    const Cache* cache_;
    RunListener* listener_;
    int retries_;
    int failures_ = 0;
    /// The unfinished ones.
    std::vector<FarmTask> tasks_;
    std::map<std::string, double> missing_;
    /// Slurm has refused a job, and no task has ended since.
    bool is_refused_ = false;
    std::set<std::string> reasons_told_;
    Clock::duration question_pause_{};
    Clock::time_point next_question_;
    Clock::time_point last_answer_ = Clock::now();
    SlurmJobs slurm_;
};

}  // namespace vidlang
