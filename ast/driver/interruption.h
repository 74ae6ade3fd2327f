#pragma once

#include <functional>
#include <list>
#include <mutex>

// How work learns that a signal has come, and what it leaves to be undone. The program installs the handlers.

namespace vidlang {

/// Records the first signal that asks for a stop, and is false for any later one. A signal handler may call it.
bool record_stop(int signal);
/// That signal, or 0.
int stop_signal();
bool stop_requested();
/// Throws `Interrupted` if a stop was asked for.
void check_not_stopped();

/// Work that must be undone if a signal comes. While there is any, the program gets a second to unwind by itself.
/// If it has not, another thread calls `undo` and ends the program.
class UndoOnSignal {
public:
    explicit UndoOnSignal(std::function<void()> undo);
    ~UndoOnSignal();
    UndoOnSignal(const UndoOnSignal&) = delete;
    UndoOnSignal& operator=(const UndoOnSignal&) = delete;

    /// No `undo` starts while this lock is held, so hold it to change what one reads.
    static std::unique_lock<std::mutex> hold();
    /// Whether there may be work to undo. It never waits.
    static bool has_any();
    /// Undoes all work, the newest first. The lock that it gives keeps new work from starting.
    static std::unique_lock<std::mutex> undo_all();

private:
    std::list<std::function<void()>>::iterator place_;
};

}  // namespace vidlang
