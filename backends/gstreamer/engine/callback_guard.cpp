#include "backends/gstreamer/engine/callback_guard.h"

namespace vidlang::gst {

void CallbackGuard::close() {
    closed_ = true;
    const std::unique_lock lock(passing_);
}

void CallbackGuard::fail(std::exception_ptr failure) {
    const std::scoped_lock lock(mutex_);
    if (!failure_) {
        failure_ = std::move(failure);
    }
    changed_.notify_all();
}

void CallbackGuard::finish() {
    const std::scoped_lock lock(mutex_);
    finished_ = true;
    changed_.notify_all();
}

bool CallbackGuard::wait_finished(std::chrono::milliseconds timeout) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, timeout, [&] { return finished_ || failure_; });
    return finished_ && !failure_;
}

void CallbackGuard::rethrow_failure() const {
    const std::scoped_lock lock(mutex_);
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

}  // namespace vidlang::gst
