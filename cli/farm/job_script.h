#pragma once

#include <string>
#include <vector>

#include "ast/driver/script_runner.h"
#include "ast/eval/run_script.h"

namespace vidlang {

/// All that a task has to know.
struct JobDescription {
    const ScriptRequest& request;
    /// The script's decoded text. The job carries it, so that it may come from a pipe or be edited meanwhile.
    const std::string& text;
    const RunSettings& settings;
    std::string stamp;
    int tasks = 1;
    std::vector<std::string> sbatch_arguments;
    /// The most tasks that run at once; 0 for any number.
    int throttle = 0;
};

/// The shell script of an array job whose element K renders shard K. Given a folder, it logs to JOB_K.log there, and
/// given an offset too, it renders shard K + OFFSET.
std::string job_script(const JobDescription& job);

}  // namespace vidlang
