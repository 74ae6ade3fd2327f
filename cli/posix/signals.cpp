#include "cli/posix/signals.h"

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

#include <semaphore.h>
#include <unistd.h>

namespace vidlang {
namespace {

constexpr std::chrono::milliseconds time_to_unwind{800};
constexpr std::chrono::milliseconds time_to_undo{700};

std::atomic<bool> stop_came_from_terminal = false;
sem_t stop_arrival;

void on_stop_signal(int signal, siginfo_t* origin, void* /*context*/) {
    stop_came_from_terminal = origin->si_code == SI_KERNEL;
    request_stop(signal);
}

/// Unlike SIG_IGN, a handler is not inherited by other programs.
void on_failed_write(int /*signal*/, siginfo_t* /*origin*/, void* /*context*/) {}

void handle_signal(int signal, void (*handler)(int, siginfo_t*, void*)) {
    struct sigaction action{};
    action.sa_sigaction = handler;
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(signal, &action, nullptr);
}

bool is_ignored(int signal) {
    struct sigaction action{};
    return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

void enforce_stop() {
    while (sem_wait(&stop_arrival) != 0) {
    }
    // Undoing can block too, on a dead network folder or a scheduler that does not answer.
    std::thread([] {
        std::this_thread::sleep_for(time_to_unwind + time_to_undo);
        exit_if_stopped();
    }).detach();
    if (UndoOnSignal::has_any()) {
        std::this_thread::sleep_for(time_to_unwind);
    }
    const auto lock = UndoOnSignal::undo_all();
    exit_if_stopped();
}

}  // namespace

void watch_signals() {
    sem_init(&stop_arrival, 0, 0);
    std::thread(enforce_stop).detach();
    handle_signal(SIGINT, on_stop_signal);
    handle_signal(SIGTERM, on_stop_signal);
    if (!is_ignored(SIGHUP)) {  // It is under nohup.
        handle_signal(SIGHUP, on_stop_signal);
    }
    handle_signal(SIGPIPE, on_failed_write);
    handle_signal(SIGXFSZ, on_failed_write);
}

void request_stop(int signal) {
    if (record_stop(signal)) {
        sem_post(&stop_arrival);
    }
}

void exit_if_stopped() {
    const int signal = stop_signal();
    if (signal == 0) {
        return;
    }
    if (stop_came_from_terminal) {
        // A shell leaves its loop on Ctrl-C only if the program died of it. It shows the same status.
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
    _exit(128 + signal);
}

}  // namespace vidlang
