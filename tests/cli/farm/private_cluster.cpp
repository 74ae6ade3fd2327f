#include "tests/cli/farm/private_cluster.h"

#include <algorithm>
#include <array>
#include <csignal>
#include <iostream>

#include <arpa/inet.h>
#include <fmt/format.h>
#include <unistd.h>

namespace vidlang::test {
namespace {

constexpr std::string_view slurm_configuration = R"(ClusterName=private
SlurmctldHost=localhost({address})
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=2
NodeName=localhost NodeAddr={address} CPUs=4 State=UNKNOWN
PartitionName=all Nodes=localhost Default=YES State=UP
{settings}
)";

/// Slurm's daemons listen either everywhere or on the address of the machine's name, so that must be a loopback one.
std::string loopback_address() {
    const std::string name = words(output_of(words("uname -n"))).at(0);
    std::string address = words(output_of({"getent", "ahostsv4", name})).at(0);
    if (!address.starts_with("127.")) {
        throw std::runtime_error(
            fmt::format("the private cluster would be reachable at {}: in /etc/hosts, make {} a "
                        "name of 127.0.0.1",
                        address, name));
    }
    return address;
}

std::array<int, 2> free_ports(const std::string& host) {
    std::array<int, 2> ports{};
    std::list<Descriptor> held;
    for (int& port : ports) {
        const int listener = held.emplace_back(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)).number();
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {inet_addr(host.c_str())}};
        socklen_t size = sizeof address;
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        if (bind(listener, generic, size) != 0 || getsockname(listener, generic, &size) != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot find a free port");
        }
        port = ntohs(address.sin_port);
    }
    return ports;
}

}  // namespace

PrivateCluster::PrivateCluster(const std::string& settings) {
    const std::string folder = folder_.path();
    const std::string address = loopback_address();
    const auto [controller_port, node_port] = free_ports(address);
    folder_.write("slurm.conf", fmt::format(slurm_configuration, fmt::arg("address", address),
                                            fmt::arg("folder", folder), fmt::arg("controller_port", controller_port),
                                            fmt::arg("node_port", node_port), fmt::arg("settings", settings),
                                            fmt::arg("user", words(output_of(words("id -un"))).at(0))));
    // munged insists that everyone can reach its socket.
    std::filesystem::permissions(folder, std::filesystem::perms{0755});
    output_of({"/usr/sbin/mungekey", "--keyfile=" + folder + "/munge.key"});
    start({"/usr/sbin/munged", "--foreground", "--socket=" + folder + "/munge.socket",
           "--key-file=" + folder + "/munge.key", "--pid-file=" + folder + "/munged.pid",
           "--seed-file=" + folder + "/munged.seed", "--origin=" + address});
    await([&] { return folder_.has("munge.socket"); });
    start(words("/usr/sbin/slurmctld -D"));
    await([&] { return daemons_.front().err().find("Running as primary controller") != std::string::npos; });
    start(words("/usr/sbin/slurmd -D -N localhost"));
    await([&] { return run(words("sinfo --noheader --format=%T"), reaching()).out == "idle\n"; });
}

PrivateCluster::~PrivateCluster() {
    try {
        // A job's processes are not in slurmd's process group, so they would outlive it.
        ask("scancel --partition=all");
        eventually([&] { return !has_jobs(); });
        for (Process& daemon : daemons_) {
            daemon.signal(SIGTERM);
            daemon.wait();
        }
    } catch (const std::exception& error) {
        std::cerr << "the private cluster did not stop cleanly: " << error.what() << '\n';
    }
}

void PrivateCluster::start(const Arguments& daemon) {
    daemons_.emplace_front(daemon, reaching());
}

void PrivateCluster::await(const std::function<bool()>& condition) {
    const auto all_run = [&] { return std::all_of(daemons_.begin(), daemons_.end(), std::mem_fn(&Process::running)); };
    if (!eventually([&] { return !all_run() || condition(); }) || !all_run()) {
        std::string logs;
        for (const Process& daemon : daemons_) {
            logs += daemon.err();
        }
        throw std::runtime_error("the private cluster did not start:\n" + logs);
    }
}

Launch PrivateCluster::reaching(Launch launch) const {
    launch.environment["SLURM_CONF"] = (folder_ / "slurm.conf").string();
    launch.environment["SLURM_CLUSTERS"] = std::nullopt;
    return launch;
}

std::string PrivateCluster::ask(const std::string& command) const {
    return output_of(words(command), reaching());
}

}  // namespace vidlang::test
