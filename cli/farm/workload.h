#pragma once

#include <map>
#include <string>
#include <vector>

#include "ast/driver/script_runner.h"

namespace vidlang {

/// What one task does for one export.
struct ExportShare {
    const PlannedExport* planned = nullptr;
    Shard shard;
    std::vector<std::string> keys;
    double cost = 0;
};

/// What one task does for the whole script.
using Share = std::vector<ExportShare>;

/// The chunks of all of a script's exports. Every machine that sees the same script and sources gets the same one.
class Workload {
public:
    /// The runner must have a cache. Both must outlive this.
    Workload(ScriptRunner& runner, const Planning& planning);

    /// "VERSION:DIGEST", which changes with the program and with any chunk.
    std::string stamp() const;
    /// Throws a Fault that says what differs, unless `expected` is this workload's stamp.
    void check_stamp(const std::string& expected) const;

    /// Divides the work by cost, across exports too. Each share has a portion, maybe empty, of every export.
    std::vector<Share> shares(int count) const;
    /// The cost of each chunk, by its key.
    const std::map<std::string, double>& costs() const { return costs_; }
    /// Of all the exports together.
    Seconds length() const;
    /// Throws an `unsupported` Fault if there is encoding to do and none of it can be stored.
    void check_divisible() const;

    /// Keeps the chunks from eviction. Throws a Fault if the cache cannot be written.
    void pin() const;
    void unpin() const;

private:
    struct Scheduled {
        const PlannedExport* planned;
        Schedule schedule;
    };

    std::vector<ExportShare> export_shares_of(const Scheduled& scheduled, int count) const;

    const Cache* cache_;
    std::string data_digest_;
    std::vector<Scheduled> exports_;
    std::map<std::string, double> costs_;
    std::string why_indivisible_;
};

/// The part of `Workload::check_stamp` that can come before the script is read, which another version may refuse.
void check_same_version(const std::string& expected);

bool is_stored(const ExportShare& export_share, const Cache& cache);

}  // namespace vidlang
