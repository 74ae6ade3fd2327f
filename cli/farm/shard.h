#pragma once

#include <string_view>

#include "cli/farm/workload.h"

namespace vidlang {

constexpr int most_shards = 10'000;

/// Throws a UsageError, which names `who`, if the settings have no cache.
void require_shared_cache(const RunSettings& settings, std::string_view who);

/// Encodes the missing chunks of one share into the cache, and gives the exit status.
int render_shard(ScriptRunner& runner, const Workload& workload, Shard shard, const SourceSet& sources);

}  // namespace vidlang
