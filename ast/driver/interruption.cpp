#include "ast/driver/interruption.h"

#include <atomic>

#include "backends/api/backend.h"

namespace vidlang {
namespace {

std::atomic<int> first_stop_signal = 0;

struct UndoList {
    std::mutex mutex;
    std::list<std::function<void()>> actions;
};

UndoList& undo_list() {
    // Never destroyed, because a signal may come while the program exits.
    static auto* list = new UndoList;
    return *list;
}

}  // namespace

bool record_stop(int signal) {
    int none = 0;
    return first_stop_signal.compare_exchange_strong(none, signal);
}

int stop_signal() {
    return first_stop_signal;
}

bool stop_requested() {
    return first_stop_signal != 0;
}

void check_not_stopped() {
    if (stop_requested()) {
        throw Interrupted();
    }
}

UndoOnSignal::UndoOnSignal(std::function<void()> undo) {
    const auto lock = hold();
    place_ = undo_list().actions.insert(undo_list().actions.begin(), std::move(undo));
}

UndoOnSignal::~UndoOnSignal() {
    const auto lock = hold();
    undo_list().actions.erase(place_);
}

std::unique_lock<std::mutex> UndoOnSignal::hold() {
    return std::unique_lock(undo_list().mutex);
}

bool UndoOnSignal::has_any() {
    const std::unique_lock lock(undo_list().mutex, std::try_to_lock);
    return !lock || !undo_list().actions.empty();
}

std::unique_lock<std::mutex> UndoOnSignal::undo_all() {
    auto lock = hold();
    for (const auto& undo : undo_list().actions) {
        undo();
    }
    return lock;
}

}  // namespace vidlang
