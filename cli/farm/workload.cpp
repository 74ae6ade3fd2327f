#include "cli/farm/workload.h"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "backends/core/schedule/fingerprint.h"
#include "cli/options/version.h"

namespace vidlang {
namespace {

std::vector<Decision> decisions_of(const Schedule& schedule) {
    std::vector<Decision> decisions;
    decisions.reserve(schedule.chunks.size() + schedule.audio.size());
    for (const Chunk& chunk : schedule.chunks) {
        decisions.push_back(chunk.decision);
    }
    for (const AudioChunk& chunk : schedule.audio) {
        decisions.push_back(chunk.decision);
    }
    return decisions;
}

}  // namespace

Workload::Workload(ScriptRunner& runner, const Planning& planning)
    : cache_(runner.render_settings().cache), data_digest_(planning.data_digest) {
    for (const PlannedExport& planned : planning.exports) {
        if (!is_rendered(planned.plan.encoding.container)) {
            continue;
        }
        exports_.push_back({&planned, runner.backend().schedule(planned.plan, runner.render_settings())});
        for (const Decision& decision : decisions_of(exports_.back().schedule)) {
            if (!decision.key.empty()) {
                costs_[decision.key] = decision.cost;
            } else if (decision.action == Action::encode) {
                why_indivisible_ = decision.reason;
            }
        }
    }
}

std::string Workload::stamp() const {
    std::string keys = data_digest_;
    for (const Scheduled& scheduled : exports_) {
        keys += fmt::format("{};", fmt::join(scheduled.schedule.keys(), ","));
    }
    return fmt::format("{}:{}", program_version(), digest(keys));
}

void check_same_version(const std::string& expected) {
    const std::string version = expected.substr(0, expected.find(':'));
    if (version != program_version()) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("this task runs version {} of vidlang, but the job was planned by version {}",
                                program_version(), version),
                    "install the same version on every node");
    }
}

void Workload::check_stamp(const std::string& expected) const {
    check_same_version(expected);
    if (expected != stamp()) {
        throw Fault(
            FaultKind::bad_media, "this task sees other sources than the job was planned with",
            "a source, a data file or an import has changed, or this node has other files, fonts or another FFmpeg");
    }
}

std::vector<ExportShare> Workload::export_shares_of(const Scheduled& scheduled, int count) const {
    const std::size_t chunks = scheduled.schedule.keys().size();
    std::vector<ExportShare> export_shares;
    std::size_t dealt = 0;
    for (int index = 0; index < count; ++index) {
        ExportShare export_share{scheduled.planned, {index, count}};
        if (dealt < chunks) {
            export_share.keys = share_of(scheduled.schedule, export_share.shard);
        }
        for (const std::string& key : export_share.keys) {
            export_share.cost += costs_.at(key);
        }
        dealt += export_share.keys.size();
        export_shares.push_back(std::move(export_share));
    }
    return export_shares;
}

std::vector<Share> Workload::shares(int count) const {
    std::vector<Share> shares(static_cast<std::size_t>(count));
    std::vector<double> loads(shares.size());
    std::vector<std::size_t> tasks(shares.size());
    std::iota(tasks.begin(), tasks.end(), 0);
    for (const Scheduled& scheduled : exports_) {
        // The heaviest portion goes to the idlest task, or a batch of short files would all go to the first.
        std::vector<ExportShare> export_shares = export_shares_of(scheduled, count);
        std::stable_sort(export_shares.begin(), export_shares.end(),
                         [](const ExportShare& a, const ExportShare& b) { return a.cost > b.cost; });
        std::stable_sort(tasks.begin(), tasks.end(), [&](std::size_t a, std::size_t b) { return loads[a] < loads[b]; });
        for (std::size_t rank = 0; rank < tasks.size(); ++rank) {
            loads[tasks[rank]] += export_shares[rank].cost;
            shares[tasks[rank]].push_back(std::move(export_shares[rank]));
        }
    }
    return shares;
}

Seconds Workload::length() const {
    Seconds total;
    for (const Scheduled& scheduled : exports_) {
        total += scheduled.planned->plan.length;
    }
    return total;
}

void Workload::check_divisible() const {
    if (costs_.empty() && !why_indivisible_.empty()) {
        throw Fault(FaultKind::unsupported, fmt::format("this render cannot be divided: {}", why_indivisible_),
                    "a farm needs --backend=ffmpeg and a format that is stored in chunks; or use `vidlang run`");
    }
}

void Workload::pin() const {
    for (const Scheduled& scheduled : exports_) {
        const std::vector<std::string> keys = scheduled.schedule.keys();
        if (!keys.empty() && !cache_->pin(keys)) {
            throw Fault(FaultKind::cannot_write,
                        fmt::format("cannot write to the cache \"{}\"", cache_->folder().string()),
                        "it must be a folder that every node can write to, and not be full");
        }
    }
}

void Workload::unpin() const {
    for (const Scheduled& scheduled : exports_) {
        cache_->unpin(scheduled.schedule.keys());
    }
}

bool is_stored(const ExportShare& export_share, const Cache& cache) {
    return std::all_of(export_share.keys.begin(), export_share.keys.end(),
                       [&](const std::string& key) { return cache.contains(key); });
}

}  // namespace vidlang
