#include "tests/support/process.h"

#include <array>
#include <csignal>
#include <iterator>
#include <sstream>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace vidlang::test {
namespace {

template <class Result>
Result checked(Result result, const char* action) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), action);
    }
    return result;
}

/// Output goes to files in memory, which unlike pipes never fill up.
int memory_file() {
    const int file = checked(memfd_create("vidlang-test", MFD_CLOEXEC), "memfd_create");
    checked(fcntl(file, F_SETFL, O_APPEND), "fcntl");
    return file;
}

std::string contents(const Descriptor& file) {
    struct stat facts{};
    checked(fstat(file.number(), &facts), "fstat");
    std::string bytes(facts.st_size, '\0');
    bytes.resize(checked(pread(file.number(), bytes.data(), bytes.size(), 0), "pread"));
    return bytes;
}

int file_holding(std::string_view bytes) {
    const int file = memory_file();
    while (!bytes.empty()) {
        bytes.remove_prefix(checked(write(file, bytes.data(), bytes.size()), "write"));
    }
    checked(lseek(file, 0, SEEK_SET), "lseek");
    return file;
}

/// A socket, because writing to a pipe whose reader has gone would kill the test.
int connect_input(std::optional<Descriptor>& near_end) {
    std::array<int, 2> ends{};
    checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()), "socketpair");
    near_end.emplace(ends[0]);
    return ends[1];
}

Arguments environment_for(const Launch& launch) {
    Arguments entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (!launch.environment.contains(text.substr(0, text.find('=')))) {
            entries.push_back(text);
        }
    }
    for (const auto& [name, value] : launch.environment) {
        if (value) {
            entries.push_back(name + "=" + *value);
        }
    }
    return entries;
}

std::vector<char*> pointers_to(const Arguments& strings) {
    std::vector<char*> pointers;
    for (const std::string& text : strings) {
        pointers.push_back(const_cast<char*>(text.c_str()));
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// Runs between fork and exec, where nothing may allocate.
bool prepare_child(const Launch& launch, const std::array<int, 3>& streams) {
    bool ready = setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0;
    for (int number = 0; number < 3; ++number) {
        ready = ready && dup2(streams[number], number) == number;
    }
    // A shell's background jobs inherit these as ignored.
    for (const int number : {SIGINT, SIGQUIT, SIGHUP, SIGPIPE}) {
        ready = ready && std::signal(number, SIG_DFL) != SIG_ERR;
    }
    for (const auto& [resource, value] : launch.limits) {
        const rlimit limit{value, value};
        ready = ready && setrlimit(resource, &limit) == 0;
    }
    return ready && (launch.folder.empty() || chdir(launch.folder.c_str()) == 0);
}

}  // namespace

Arguments words(std::string_view line) {
    std::istringstream stream{std::string(line)};
    return {std::istream_iterator<std::string>(stream), {}};
}

Arguments operator+(Arguments first, const Arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

bool eventually(const std::function<bool()>& condition, std::chrono::milliseconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
}

Descriptor::Descriptor(int number) : number_(checked(number, "cannot open a descriptor")) {}

Descriptor::~Descriptor() {
    close(number_);
}

Process::Process(const Arguments& arguments, const Launch& launch)
    : name_(arguments.at(0)), timeout_(launch.timeout), out_(memory_file()), err_(memory_file()) {
    const Descriptor input(launch.interactive ? connect_input(input_) : file_holding(launch.input));
    const Arguments environment = environment_for(launch);
    const std::vector<char*> argv = pointers_to(arguments);
    const std::vector<char*> envp = pointers_to(environment);
    if (launch.interactive) {
        send(launch.input);
    }
    id_ = checked(fork(), "fork");
    if (id_ == 0) {
        if (prepare_child(launch, {input.number(), out_.number(), err_.number()})) {
            execvpe(argv[0], argv.data(), envp.data());
        }
        std::perror(argv[0]);
        _exit(127);
    }
}

Process::~Process() {
    if (!status_) {
        kill(-id_, SIGKILL);
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

bool Process::running() {
    int status = 0;
    if (!status_ && checked(waitpid(id_, &status, WNOHANG), "waitpid") == id_) {
        status_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    }
    return !status_;
}

void Process::signal(int number) const {
    if (status_) {
        throw std::runtime_error(fmt::format("{} has already ended: {}", name_, err()));
    }
    checked(kill(id_, number), "kill");
}

void Process::send(std::string_view bytes) const {
    while (!bytes.empty()) {
        bytes.remove_prefix(checked(::send(input_.value().number(), bytes.data(), bytes.size(), MSG_NOSIGNAL), "send"));
    }
}

std::string Process::out() const {
    return contents(out_);
}

std::string Process::err() const {
    return contents(err_);
}

Outcome Process::wait() {
    input_.reset();
    if (!eventually([&] { return !running(); }, timeout_)) {
        throw std::runtime_error(fmt::format("{} still runs after {} s: {}", name_, timeout_.count(), err()));
    }
    return {*status_, out(), err()};
}

Outcome run(const Arguments& arguments, const Launch& launch) {
    return Process(arguments, launch).wait();
}

std::string output_of(const Arguments& arguments, const Launch& launch) {
    Outcome outcome = run(arguments, launch);
    if (outcome.status != 0) {
        throw std::runtime_error(
            fmt::format("`{}` ended with status {}:\n{}", fmt::join(arguments, " "), outcome.status, outcome.err));
    }
    return std::move(outcome.out);
}

}  // namespace vidlang::test
