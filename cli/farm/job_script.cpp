#include "cli/farm/job_script.h"

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "cli/farm/sbatch_arguments.h"

namespace vidlang {
namespace {

constexpr std::string_view job_frame = R"sh(#!/bin/sh
#SBATCH --job-name=vidlang
#SBATCH --array=1-{}{}
# For: {} THIS_SCRIPT [LOG_FOLDER [TASK_OFFSET]]

[ -z "$1" ] || exec >>"$1/${{SLURM_ARRAY_JOB_ID}}_$SLURM_ARRAY_TASK_ID.log" 2>&1
printf '%s' {} |
    {} run - \
        {}
)sh";

/// A POSIX shell word that stands for exactly `text`.
std::string shell_word(std::string_view text) {
    constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:,";
    if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
        return std::string(text);
    }
    std::string word = "'";
    for (const char byte : text) {
        if (byte == '\'') {
            word += R"('\'')";
        } else if (byte == '\r') {
            word += R"sh('"$(printf '\r')"')sh";  // sbatch refuses a script that has DOS line breaks.
        } else {
            word += byte;
        }
    }
    return word + '\'';
}

std::vector<std::string> task_options(const JobDescription& job) {
    std::vector<std::string> options{fmt::format("--shard=\"$((SLURM_ARRAY_TASK_ID + ${{2:-0}}))/{}\"", job.tasks)};
    const auto add = [&](std::string_view name, const std::string& value) {
        options.push_back(fmt::format("--{}={}", name, shell_word(value)));
    };
    add("directory", std::filesystem::current_path());
    add("stdin-name", job.request.path.empty() ? job.request.name : job.request.path.string());
    add("backend", job.settings.backend);
    add("cache-dir", job.settings.cache->folder());
    add("cache-size", std::to_string(job.settings.cache->capacity()));
    if (job.settings.jobs > 0) {
        add("jobs", std::to_string(job.settings.jobs));
    }
    if (job.request.draft) {
        options.emplace_back("--draft");
    }
    for (const VariableSetting& setting : job.request.settings) {
        add("set", setting.name + '=' + setting.value);
    }
    add("expect", job.stamp);
    return options;
}

}  // namespace

std::string job_script(const JobDescription& job) {
    std::string submission = "sbatch";
    for (const std::string& argument : job.sbatch_arguments) {
        // Without its line breaks, an argument cannot leave the comment.
        submission += ' ' + printable(shell_word(argument));
    }
    return fmt::format(job_frame, job.tasks, throttle_suffix(job.throttle), submission, shell_word(job.text),
                       shell_word(program_path().native()), fmt::join(task_options(job), " \\\n        "));
}

}  // namespace vidlang
