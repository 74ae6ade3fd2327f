#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace vidlang {

/// Makes SIGINT, SIGTERM and SIGHUP end the program within two seconds, whatever it is doing, and turns SIGPIPE and
/// SIGXFSZ into failed writes. Call it once, first.
void watch_signals();

/// Whether one of those signals has come.
bool stop_requested();
/// Throws `Interrupted` if one has.
void check_not_stopped();
/// Acts as if `signal` had come.
void request_stop(int signal);

/// Ends the program with 128 + n if signal n has come, and returns otherwise.
void exit_if_stopped();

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

private:
    std::list<std::function<void()>>::iterator place_;
};

}  // namespace vidlang
