#pragma once

#include <list>

#include "tests/support/process.h"

namespace vidlang::test {

/// A real Slurm with one node, which listens on the loopback address and keeps everything in a temporary folder.
class PrivateCluster {
public:
    /// `settings` are further lines of slurm.conf.
    explicit PrivateCluster(const std::string& settings = {});
    /// Cancels its jobs, and stops its daemons.
    ~PrivateCluster();
    PrivateCluster(const PrivateCluster&) = delete;
    PrivateCluster& operator=(const PrivateCluster&) = delete;

    /// Points a program, and the Slurm commands that it runs, at this cluster.
    Launch reaching(Launch launch = {}) const;
    /// The output of a Slurm command such as "squeue -h".
    std::string ask(const std::string& command) const;
    bool has_jobs() const { return !ask("squeue --noheader").empty(); }

private:
    void start(const Arguments& daemon);
    void await(const std::function<bool()>& condition);

    TempFolder folder_;
    std::list<Process> daemons_;
};

}  // namespace vidlang::test
