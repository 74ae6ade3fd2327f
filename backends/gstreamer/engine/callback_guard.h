#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <shared_mutex>

namespace vidlang::gst {

/// The way from a pipeline's streaming threads into our code. No exception crosses it into C, and nothing passes
/// once it is closed, so that a pipeline that is slow to stop can outlive its render.
class CallbackGuard {
public:
    /// Runs `work`, and keeps what it throws. False if it threw, or the guard is closed.
    template <class Work>
    bool pass(const Work& work) noexcept {
        if (closed_) {
            return false;
        }
        const std::shared_lock lock(passing_);
        try {
            if (!closed_) {
                work();
                return true;
            }
        } catch (...) {
            fail(std::current_exception());
        }
        return false;
    }

    /// Waits for those who are inside.
    void close();
    /// Keeps the first failure, which is the cause of the others.
    void fail(std::exception_ptr failure);
    /// Notes that the stream has reached every sink.
    void finish();
    /// True once finished; false after `timeout`, or on a failure.
    bool wait_finished(std::chrono::milliseconds timeout);
    void rethrow_failure() const;

private:
    std::atomic<bool> closed_ = false;
    std::shared_mutex passing_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::exception_ptr failure_;
    bool finished_ = false;
};

}  // namespace vidlang::gst
