#include "cli/farm/task_monitor.h"

#include <algorithm>
#include <fstream>
#include <thread>

#include <fmt/format.h>

#include "cli/console/quantities.h"

namespace vidlang {
namespace {

using Pause = std::chrono::steady_clock::duration;

/// Between looks at the cache, which give the progress and cost the controller nothing.
constexpr std::chrono::milliseconds shortest_cache_pause{250};
constexpr std::chrono::seconds longest_cache_pause{10};
/// Between questions to the controller, which the whole cluster shares. Each pause is twice the one before.
constexpr std::chrono::seconds shortest_question_pause{1};
constexpr std::chrono::seconds longest_question_pause{60};
/// A controller that restarts is back within this time, and its jobs go on meanwhile.
constexpr std::chrono::minutes longest_silence{5};

/// The first error in a log, or else its last line.
std::string gist_of_log(const std::filesystem::path& log) {
    std::ifstream lines(log);
    std::string gist;
    for (std::string line; gist.find("error: ") == std::string::npos && std::getline(lines, line);) {
        gist = line.empty() ? gist : line;
    }
    return gist.empty() ? "the log is empty or missing; every node must see the cache at the same path"
                        : "it says: " + gist;
}

void pause_for(Pause time) {
    for (const auto end = std::chrono::steady_clock::now() + time; std::chrono::steady_clock::now() < end;) {
        check_not_stopped();
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

}  // namespace

bool FarmTask::has_all_chunks(const Cache& cache) const {
    return std::all_of(share.begin(), share.end(),
                       [&](const ExportShare& export_share) { return is_stored(export_share, cache); });
}

TaskMonitor::TaskMonitor(const JobDescription& job, const std::filesystem::path& script, std::vector<FarmTask> tasks,
                         int retries, RunListener& listener)
    : job_(&job),
      cache_(&*job.settings.cache),
      listener_(&listener),
      retries_(retries),
      tasks_(std::move(tasks)),
      slurm_(script, job.sbatch_arguments, job.throttle) {}

int TaskMonitor::see_through(const Workload& workload) {
    missing_ = workload.costs();
    const double cost = missing_cost();
    submit_waiting();
    listener_->begin({job_->request.name, workload.length()});
    const auto began = Clock::now();
    while (!tasks_.empty()) {
        pause_for(std::clamp<Pause>((Clock::now() - began) / 20, shortest_cache_pause, longest_cache_pause));
        const bool was_incomplete = !missing_.empty();
        const double left = missing_cost();
        listener_->progress(cost > 0 ? 1 - left / cost : 0);
        if (was_incomplete && missing_.empty()) {
            ask_after(shortest_question_pause);  // The last task is about to end.
        }
        if (Clock::now() >= next_question_) {
            review_tasks();
            ask_after(question_pause_ * 2);
            submit_waiting();
        }
    }
    slurm_.release();
    return failures_;
}

void TaskMonitor::ask_after(Clock::duration pause) {
    question_pause_ = std::min<Pause>(pause, longest_question_pause);
    next_question_ = Clock::now() + question_pause_;
}

double TaskMonitor::missing_cost() {
    std::erase_if(missing_, [&](const auto& chunk) { return cache_->contains(chunk.first); });
    double cost = 0;
    for (const auto& chunk : missing_) {
        cost += chunk.second;
    }
    return cost;
}

std::set<std::string> TaskMonitor::queued_jobs() const {
    std::set<std::string> jobs;
    for (const FarmTask& task : tasks_) {
        if (task.id) {
            jobs.insert(task.id->job);
        }
    }
    return jobs;
}

void TaskMonitor::submit_waiting() {
    // Slurm throttles each array by itself, so under a throttle they take turns.
    while (!is_refused_ && (job_->throttle == 0 || queued_jobs().empty())) {
        std::vector<int> numbers;
        for (const FarmTask& task : tasks_) {
            if (!task.id) {
                numbers.push_back(task.number);
            }
        }
        if (numbers.empty()) {
            return;
        }
        is_refused_ = !submit_array(numbers);
    }
}

bool TaskMonitor::submit_array(const std::vector<int>& numbers) {
    std::map<int, TaskId> taken;
    try {
        taken = slurm_.submit(numbers);
    } catch (const Fault& refusal) {
        if (queued_jobs().empty()) {
            throw;
        }
        listener_->note(
            fmt::format("{}; the other tasks go on, and it is offered again when one ends", refusal.what()));
        return false;
    }
    listener_->note(
        fmt::format("submitted job {} with {}", taken.begin()->second.job, count_text(taken.size(), "task")));
    for (FarmTask& task : tasks_) {
        if (const auto element = taken.find(task.number); element != taken.end()) {
            task.id = element->second;
            ++task.attempts;
        }
    }
    ask_after(shortest_question_pause);
    return true;
}

void TaskMonitor::review_tasks() {
    std::map<TaskId, TaskStatus> statuses;
    try {
        statuses = slurm_.statuses(queued_jobs());
        last_answer_ = Clock::now();
    } catch (const Fault&) {
        if (Clock::now() - last_answer_ > longest_silence) {
            throw;
        }
        return;
    }
    explain_waiting(statuses);
    std::vector<FarmTask> unfinished;
    for (FarmTask& task : tasks_) {
        const std::optional<TaskId> id = task.id;
        const auto known = id ? statuses.find(*id) : statuses.end();
        const std::string state = known != statuses.end() ? known->second.state : "no longer queued";
        if (id && (known == statuses.end() || has_ended(state))) {
            is_refused_ = false;
            // A network folder may show a finished task's chunks late, so Slurm's word is taken too.
            if (state == "COMPLETED" || task.has_all_chunks(*cache_)) {
                continue;
            }
            prepare_retry(task, *id, state);
        }
        unfinished.push_back(std::move(task));
    }
    tasks_ = std::move(unfinished);
}

void TaskMonitor::explain_waiting(const std::map<TaskId, TaskStatus>& statuses) {
    if (std::any_of(statuses.begin(), statuses.end(),
                    [](const auto& task) { return task.second.state == "RUNNING"; })) {
        return;
    }
    for (const auto& [id, status] : statuses) {
        if (status.state == "PENDING" && !status.reason.empty() && reasons_told_.insert(status.reason).second) {
            listener_->note(fmt::format("job {} is waiting, and Slurm's reason is {}{}", id.job, status.reason,
                                        is_lasting_reason(status.reason)
                                            ? "; it will not start until that is changed, and Ctrl-C cancels it"
                                            : ""));
        }
    }
}

void TaskMonitor::prepare_retry(FarmTask& task, const TaskId& id, const std::string& state) {
    const std::filesystem::path log = slurm_.log_of(id);
    const std::string failure = fmt::format("task {} of {} (job {}, {})", task.number, job_->tasks, id.text(), state);
    if (task.attempts > retries_) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("{} failed after {}; its log is \"{}\"", failure, count_text(task.attempts, "attempt"),
                                log.string()),
                    gist_of_log(log));
    }
    listener_->note(fmt::format("{} is tried again; its log is \"{}\"", failure, log.string()));
    task.id.reset();
    ++failures_;
}

}  // namespace vidlang
