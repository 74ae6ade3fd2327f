#pragma once

#include <string>
#include <vector>

namespace vidlang {

/// The user's arguments without `--quiet`, which hides the job's id, and `--wait`, which holds it back until the job
/// has ended. No later option can switch either off.
std::vector<std::string> trackable_sbatch_arguments(const std::vector<std::string>& arguments);

/// What follows the indexes of `--array` so that at most `throttle` tasks run at once. Empty for 0.
std::string throttle_suffix(int throttle);

}  // namespace vidlang
