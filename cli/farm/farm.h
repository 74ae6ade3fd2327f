#pragma once

#include "cli/farm/job_script.h"
#include "cli/farm/workload.h"

namespace vidlang {

/// Has Slurm encode the chunks that the cache lacks, and returns when it holds them all, pinned. A task that fails is
/// submitted up to `retries` more times; after that the job is cancelled, and a Fault names the task and its log.
void fill_cache_on_slurm(const JobDescription& job, const Workload& workload, int retries, RunListener& listener);

}  // namespace vidlang
