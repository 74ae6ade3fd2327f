#include "cli/farm/farm.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <thread>

#include <fmt/format.h>

#include "backends/core/base/descriptor.h"
#include "cli/console/quantities.h"
#include "cli/farm/slurm.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

/// A short job is asked about often, and a long one seldom, to spare the controller.
constexpr std::chrono::milliseconds shortest_pause{250};
constexpr std::chrono::milliseconds longest_pause{10'000};
/// A controller that restarts is back within this time, and its jobs go on meanwhile.
constexpr std::chrono::minutes longest_silence{5};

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

/// The first error in a log, or else its last line.
std::string gist_of_log(const fs::path& log) {
    std::ifstream lines(log);
    std::string gist;
    for (std::string line; gist.find("error: ") == std::string::npos && std::getline(lines, line);) {
        gist = line.empty() ? gist : line;
    }
    return gist.empty() ? "the log is empty or missing; every node must see the cache at the same path"
                        : "it says: " + gist;
}

void pause_for(Clock::duration time) {
    for (const auto end = Clock::now() + time; Clock::now() < end;) {
        check_not_stopped();
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

struct Task {
    Share share;
    TaskId id;
    int attempts = 0;
};

bool has_all_chunks(const Task& task, const Cache& cache) {
    return std::all_of(task.share.begin(), task.share.end(),
                       [&](const ExportShare& export_share) { return is_stored(export_share, cache); });
}

std::vector<Task> unfinished_tasks(const Workload& workload, int count, const Cache& cache) {
    std::vector<Task> tasks;
    for (Share& share : workload.shares(count)) {
        tasks.push_back({std::move(share), {.number = static_cast<int>(tasks.size()) + 1}});
    }
    std::erase_if(tasks, [&](const Task& task) { return has_all_chunks(task, cache); });
    return tasks;
}

/// Sees tasks through the queue.
class TaskMonitor {
public:
    TaskMonitor(const JobDescription& job, const fs::path& script, std::vector<Task> tasks, int retries,
                RunListener& listener)
        : job_(&job),
          cache_(&*job.settings.cache),
          listener_(&listener),
          retries_(retries),
          tasks_(std::move(tasks)),
          slurm_(script, job.sbatch_arguments) {}
    ~TaskMonitor() { listener_->end(); }
    TaskMonitor(const TaskMonitor&) = delete;
    TaskMonitor& operator=(const TaskMonitor&) = delete;

    /// Gives the number of attempts that failed, whose logs are worth keeping.
    int see_through(const Workload& workload) {
        missing_ = workload.costs();
        const double cost = missing_cost();
        submit_waiting();
        listener_->begin({job_->request.name, workload.length()});
        const auto began = Clock::now();
        while (!tasks_.empty()) {
            pause_for(std::clamp<Clock::duration>((Clock::now() - began) / 20, shortest_pause, longest_pause));
            review_tasks();
            submit_waiting();
            listener_->progress(cost > 0 ? 1 - missing_cost() / cost : 0);
        }
        slurm_.release();
        return failures_;
    }

private:
    double missing_cost() {
        std::erase_if(missing_, [&](const auto& chunk) { return cache_->contains(chunk.first); });
        double cost = 0;
        for (const auto& chunk : missing_) {
            cost += chunk.second;
        }
        return cost;
    }

    void submit_waiting() {
        std::vector<int> numbers;
        for (const Task& task : tasks_) {
            if (task.id.job.empty()) {
                numbers.push_back(task.id.number);
            }
        }
        if (numbers.empty()) {
            return;
        }
        const std::string job = slurm_.submit(numbers);
        listener_->note(fmt::format("submitted job {} with {}", job, count_text(numbers.size(), "task")));
        for (Task& task : tasks_) {
            if (task.id.job.empty()) {
                task.id.job = job;
                ++task.attempts;
            }
        }
    }

    void review_tasks() {
        std::map<TaskId, std::string> states;
        try {
            states = slurm_.states();
            last_answer_ = Clock::now();
        } catch (const Fault&) {
            if (Clock::now() - last_answer_ > longest_silence) {
                throw;
            }
            return;
        }
        std::vector<Task> unfinished;
        for (Task& task : tasks_) {
            const auto known = states.find(task.id);
            const std::string state = known != states.end() ? known->second : "no longer queued";
            const bool ended = known == states.end() || has_ended(state);
            // A network folder may show a finished task's chunks late, so Slurm's word is taken too.
            if (ended && (state == "COMPLETED" || has_all_chunks(task, *cache_))) {
                continue;
            }
            if (ended) {
                prepare_retry(task, state);
            }
            unfinished.push_back(std::move(task));
        }
        tasks_ = std::move(unfinished);
    }

    void prepare_retry(Task& task, const std::string& state) {
        const fs::path log = slurm_.log_of(task.id);
        const std::string failure =
            fmt::format("task {} of {} (job {}, {})", task.id.number, job_->tasks, task.id.text(), state);
        if (task.attempts > retries_) {
            throw Fault(FaultKind::engine_failure,
                        fmt::format("{} failed after {}; its log is \"{}\"", failure,
                                    count_text(task.attempts, "attempt"), log.string()),
                        gist_of_log(log));
        }
        listener_->note(fmt::format("{} is tried again; its log is \"{}\"", failure, log.string()));
        task.id.job.clear();
        ++failures_;
    }

    const JobDescription* job_;
    const Cache* cache_;
    RunListener* listener_;
    int retries_;
    int failures_ = 0;
    /// The unfinished ones. One without a job waits to be submitted.
    std::vector<Task> tasks_;
    std::map<std::string, double> missing_;
    Clock::time_point last_answer_ = Clock::now();
    SlurmJobs slurm_;
};

}  // namespace

void fill_cache_on_slurm(const JobDescription& job, const Workload& workload, int retries, RunListener& listener) {
    workload.pin();
    // Lets the pins go before a signal ends the program.
    const UndoOnSignal unwinds([] {});
    try {
        const std::vector<Task> tasks = unfinished_tasks(workload, job.tasks, *job.settings.cache);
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
